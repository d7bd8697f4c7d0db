// The predictor written out for the two orders that Apple's encoder uses, with the weights in locals.

export const signOf = (value: number): number => (value >> 31) | ((0 - value) >>> 31);
export const magnitudeOf = (value: number): number => ((value ^ (value >> 31)) - (value >> 31)) | 0;

// prettier-ignore
export function predictOrder4(
  samples: Int32Array, count: number, weights: Int16Array, shift: number, spareBits: number,
): void {
  const half = (1 << shift) >> 1;
  let w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3];
  for (let i = 5; i < count; i++) {
    const base = samples[i - 5];
    const d0 = (samples[i - 4] - base) | 0, d1 = (samples[i - 3] - base) | 0,
      d2 = (samples[i - 2] - base) | 0, d3 = (samples[i - 1] - base) | 0;
    const sum = half + Math.imul(w0, d0) + Math.imul(w1, d1) + Math.imul(w2, d2) + Math.imul(w3, d3);
    const residual = samples[i];
    samples[i] = (((sum >> shift) + base + residual) << spareBits) >> spareBits;
    if (residual === 0) continue;
    const direction = (residual >> 31) | 1;
    const rounding = (residual >> 31) & ((1 << shift) - 1);
    let error = Math.imul(residual, direction);
    w0 = (w0 + Math.imul(signOf(d0), direction)) | 0;
    if ((error = (error - ((magnitudeOf(d0) + rounding) >> shift)) | 0) <= 0) continue;
    w1 = (w1 + Math.imul(signOf(d1), direction)) | 0;
    if ((error = (error - Math.imul(2, (magnitudeOf(d1) + rounding) >> shift)) | 0) <= 0) continue;
    w2 = (w2 + Math.imul(signOf(d2), direction)) | 0;
    if (error <= Math.imul(3, (magnitudeOf(d2) + rounding) >> shift)) continue;
    w3 = (w3 + Math.imul(signOf(d3), direction)) | 0;
  }
}

// prettier-ignore
export function predictOrder8(
  samples: Int32Array, count: number, weights: Int16Array, shift: number, spareBits: number,
): void {
  const half = (1 << shift) >> 1;
  let w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3],
    w4 = weights[4], w5 = weights[5], w6 = weights[6], w7 = weights[7];
  for (let i = 9; i < count; i++) {
    const base = samples[i - 9];
    const d0 = (samples[i - 8] - base) | 0, d1 = (samples[i - 7] - base) | 0,
      d2 = (samples[i - 6] - base) | 0, d3 = (samples[i - 5] - base) | 0,
      d4 = (samples[i - 4] - base) | 0, d5 = (samples[i - 3] - base) | 0,
      d6 = (samples[i - 2] - base) | 0, d7 = (samples[i - 1] - base) | 0;
    const sum = half + Math.imul(w0, d0) + Math.imul(w1, d1) + Math.imul(w2, d2) + Math.imul(w3, d3) +
      Math.imul(w4, d4) + Math.imul(w5, d5) + Math.imul(w6, d6) + Math.imul(w7, d7);
    const residual = samples[i];
    samples[i] = (((sum >> shift) + base + residual) << spareBits) >> spareBits;
    if (residual === 0) continue;
    const direction = (residual >> 31) | 1;
    const rounding = (residual >> 31) & ((1 << shift) - 1);
    let error = Math.imul(residual, direction);
    w0 = (w0 + Math.imul(signOf(d0), direction)) | 0;
    if ((error = (error - ((magnitudeOf(d0) + rounding) >> shift)) | 0) <= 0) continue;
    w1 = (w1 + Math.imul(signOf(d1), direction)) | 0;
    if ((error = (error - Math.imul(2, (magnitudeOf(d1) + rounding) >> shift)) | 0) <= 0) continue;
    w2 = (w2 + Math.imul(signOf(d2), direction)) | 0;
    if ((error = (error - Math.imul(3, (magnitudeOf(d2) + rounding) >> shift)) | 0) <= 0) continue;
    w3 = (w3 + Math.imul(signOf(d3), direction)) | 0;
    if ((error = (error - Math.imul(4, (magnitudeOf(d3) + rounding) >> shift)) | 0) <= 0) continue;
    w4 = (w4 + Math.imul(signOf(d4), direction)) | 0;
    if ((error = (error - Math.imul(5, (magnitudeOf(d4) + rounding) >> shift)) | 0) <= 0) continue;
    w5 = (w5 + Math.imul(signOf(d5), direction)) | 0;
    if ((error = (error - Math.imul(6, (magnitudeOf(d5) + rounding) >> shift)) | 0) <= 0) continue;
    w6 = (w6 + Math.imul(signOf(d6), direction)) | 0;
    if (error <= Math.imul(7, (magnitudeOf(d6) + rounding) >> shift)) continue;
    w7 = (w7 + Math.imul(signOf(d7), direction)) | 0;
  }
}
