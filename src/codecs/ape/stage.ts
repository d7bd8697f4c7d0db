/** A frame lasts up to half a minute, so it is decoded in pieces that cost about a millisecond at the highest level. */
export const PIECE_FRAMES = 256;

/** One step on a channel's way from residuals to samples. */
export interface Stage {
  reset(): void;
  /** Works in place, on at most a piece. */
  apply(samples: Int32Array, count: number): void;
}
