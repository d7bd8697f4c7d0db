/** A frame lasts up to half a minute, so it is decoded in pieces that cost about a millisecond at the highest level. */
export const PIECE_FRAMES = 256;

// The two channels of the piece in hand. All decoders share them, so that the JIT knows their places and lengths.
export const FIRST = new Int32Array(PIECE_FRAMES);
export const SECOND = new Int32Array(PIECE_FRAMES);

/** Reads residuals: of one channel into FIRST, or of two that take turns into FIRST and SECOND. */
export interface ResidualCode {
  /** Before each frame, and again before the second channel where the two do not take turns. */
  start(isSecondRun: boolean): void;
  read(count: number, isPair: boolean): void;
}

/** One step on a channel's way from residuals to samples. */
export interface Stage {
  reset(): void;
  /** Works in place, on at most a piece. */
  apply(samples: Int32Array, count: number): void;
}
