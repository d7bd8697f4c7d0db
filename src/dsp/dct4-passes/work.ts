// What the passes of every DCT-IV share. In JavaScript a pass costs mostly its checked loads and stores, so the passes
// are few and wide, and they are written out because a call with fractions for arguments would allocate.

export const MOST_POINTS = 8192;

// As constants, their addresses and length go into the compiled code, and one bounds check serves both.
export const RE = new Float64Array(MOST_POINTS);
export const IM = new Float64Array(MOST_POINTS);

/** cos(nπ/16), which is also sin((8 - n)π/16). */
export const C1 = Math.cos(Math.PI / 16),
  C2 = Math.cos((2 * Math.PI) / 16),
  C3 = Math.cos((3 * Math.PI) / 16),
  C4 = Math.SQRT1_2,
  C5 = Math.cos((5 * Math.PI) / 16),
  C6 = Math.cos((6 * Math.PI) / 16),
  C7 = Math.cos((7 * Math.PI) / 16);

/** A step of the FFT, which joins `radix` transforms of `span` points into one. */
export interface Pass {
  radix: number;
  span: number;
  /** For each of the `span` butterflies of a group, a cosine and a sine for every leg. */
  twiddles: Float64Array;
}
