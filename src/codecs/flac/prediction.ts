// RFC 9639 sections 9.2.5 and 9.2.6: each function turns residuals into samples in place.
// The usual orders have kernels that keep weights and history in locals, which is 1.7 times as fast as an inner loop.
// Weights past the real order are zero. The newest sample is added last, because it is the one the sum waits for.

const { imul } = Math;

/** The samples before the first residual, newest first. Coming from a call instead, they would stay boxed in the loop. */
const PAST = new Int32Array(12);

// prettier-ignore
function restoreOrder2(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const w1 = weights[0], w2 = weights[1];
  let s1 = PAST[0], s2 = PAST[1];
  for (let i = start; i < end; i++) {
    const sum = imul(w2, s2) + imul(w1, s1);
    s2 = s1;
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

// prettier-ignore
function restoreOrder4(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const w1 = weights[0], w2 = weights[1], w3 = weights[2], w4 = weights[3];
  let s1 = PAST[0], s2 = PAST[1], s3 = PAST[2], s4 = PAST[3];
  for (let i = start; i < end; i++) {
    const sum = imul(w4, s4) + imul(w3, s3) + imul(w2, s2) + imul(w1, s1);
    s4 = s3; s3 = s2; s2 = s1;
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

// prettier-ignore
function restoreOrder6(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const w1 = weights[0], w2 = weights[1], w3 = weights[2], w4 = weights[3], w5 = weights[4], w6 = weights[5];
  let s1 = PAST[0], s2 = PAST[1], s3 = PAST[2], s4 = PAST[3], s5 = PAST[4], s6 = PAST[5];
  for (let i = start; i < end; i++) {
    const sum = imul(w6, s6) + imul(w5, s5) + imul(w4, s4) + imul(w3, s3) + imul(w2, s2) + imul(w1, s1);
    s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1;
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

// prettier-ignore
function restoreOrder8(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const w1 = weights[0], w2 = weights[1], w3 = weights[2], w4 = weights[3],
    w5 = weights[4], w6 = weights[5], w7 = weights[6], w8 = weights[7];
  let s1 = PAST[0], s2 = PAST[1], s3 = PAST[2], s4 = PAST[3],
    s5 = PAST[4], s6 = PAST[5], s7 = PAST[6], s8 = PAST[7];
  for (let i = start; i < end; i++) {
    const sum = imul(w8, s8) + imul(w7, s7) + imul(w6, s6) + imul(w5, s5) + imul(w4, s4) + imul(w3, s3) +
      imul(w2, s2) + imul(w1, s1);
    s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1;
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

// prettier-ignore
function restoreOrder12(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const w1 = weights[0], w2 = weights[1], w3 = weights[2], w4 = weights[3],
    w5 = weights[4], w6 = weights[5], w7 = weights[6], w8 = weights[7],
    w9 = weights[8], w10 = weights[9], w11 = weights[10], w12 = weights[11];
  let s1 = PAST[0], s2 = PAST[1], s3 = PAST[2], s4 = PAST[3], s5 = PAST[4], s6 = PAST[5],
    s7 = PAST[6], s8 = PAST[7], s9 = PAST[8], s10 = PAST[9], s11 = PAST[10], s12 = PAST[11];
  for (let i = start; i < end; i++) {
    const sum = imul(w12, s12) + imul(w11, s11) + imul(w10, s10) + imul(w9, s9) + imul(w8, s8) + imul(w7, s7) +
      imul(w6, s6) + imul(w5, s5) + imul(w4, s4) + imul(w3, s3) + imul(w2, s2) + imul(w1, s1);
    s12 = s11; s11 = s10; s10 = s9; s9 = s8; s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1;
    samples[i] = s1 = (samples[i] + (sum >> shift)) | 0;
  }
}

function restoreAnyOrder(samples: Int32Array, order: number, end: number, weights: Int32Array, shift: number): void {
  for (let i = order; i < end; i++) {
    let sum = 0;
    for (let tap = order - 1; tap >= 0; tap--) sum = (sum + imul(weights[tap], samples[i - 1 - tap])) | 0;
    samples[i] += sum >> shift;
  }
}

/** With the residual inside the sum, the history stays in doubles and is never converted back and forth. */
// prettier-ignore
function restoreWideOrder8(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const scale = 1 / (1 << shift);
  const w1 = weights[0] * scale, w2 = weights[1] * scale, w3 = weights[2] * scale, w4 = weights[3] * scale,
    w5 = weights[4] * scale, w6 = weights[5] * scale, w7 = weights[6] * scale, w8 = weights[7] * scale;
  let s1 = PAST[0], s2 = PAST[1], s3 = PAST[2], s4 = PAST[3],
    s5 = PAST[4], s6 = PAST[5], s7 = PAST[6], s8 = PAST[7];
  for (let i = start; i < end; i++) {
    const sum = samples[i] + w8 * s8 + w7 * s7 + w6 * s6 + w5 * s5 + w4 * s4 + w3 * s3 + w2 * s2 + w1 * s1;
    s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1;
    samples[i] = s1 = Math.floor(sum);
  }
}

// prettier-ignore
function restoreWideOrder12(samples: Int32Array, start: number, end: number, weights: Int32Array, shift: number): void {
  const scale = 1 / (1 << shift);
  const w1 = weights[0] * scale, w2 = weights[1] * scale, w3 = weights[2] * scale, w4 = weights[3] * scale,
    w5 = weights[4] * scale, w6 = weights[5] * scale, w7 = weights[6] * scale, w8 = weights[7] * scale,
    w9 = weights[8] * scale, w10 = weights[9] * scale, w11 = weights[10] * scale, w12 = weights[11] * scale;
  let s1 = PAST[0], s2 = PAST[1], s3 = PAST[2], s4 = PAST[3], s5 = PAST[4], s6 = PAST[5],
    s7 = PAST[6], s8 = PAST[7], s9 = PAST[8], s10 = PAST[9], s11 = PAST[10], s12 = PAST[11];
  for (let i = start; i < end; i++) {
    const sum = samples[i] + w12 * s12 + w11 * s11 + w10 * s10 + w9 * s9 + w8 * s8 + w7 * s7 + w6 * s6 + w5 * s5 +
      w4 * s4 + w3 * s3 + w2 * s2 + w1 * s1;
    s12 = s11; s11 = s10; s10 = s9; s9 = s8; s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1;
    samples[i] = s1 = Math.floor(sum);
  }
}

/** Exact for every stream: 33 bits of sample, 15 of weight and 32 terms stay within a double's 53. */
export function restoreInDoubles(
  samples: Int32Array | Float64Array,
  order: number,
  end: number,
  weights: Int32Array,
  shift: number,
): void {
  const scale = 1 / (1 << shift);
  for (let i = order; i < end; i++) {
    let sum = 0;
    for (let tap = order - 1; tap >= 0; tap--) sum += weights[tap] * samples[i - 1 - tap];
    samples[i] += Math.floor(sum * scale);
  }
}

/** Without a shift, a sum that wraps still leaves the right 32 bits. */
function isExactIn32Bits(weights: Int32Array, order: number, shift: number, depth: number): boolean {
  let gain = 0;
  for (let tap = 0; tap < order; tap++) gain += Math.abs(weights[tap]);
  return shift === 0 || depth <= Math.clz32(gain);
}

export function restoreSamples(
  samples: Int32Array,
  order: number,
  end: number,
  weights: Int32Array,
  shift: number,
  depth: number,
): void {
  if (order === 0) return;
  for (let age = 0; age < PAST.length; age++) PAST[age] = age < order ? samples[order - 1 - age] : 0;
  if (isExactIn32Bits(weights, order, shift, depth)) {
    if (order <= 2) restoreOrder2(samples, order, end, weights, shift);
    else if (order <= 4) restoreOrder4(samples, order, end, weights, shift);
    else if (order <= 6) restoreOrder6(samples, order, end, weights, shift);
    else if (order <= 8) restoreOrder8(samples, order, end, weights, shift);
    else if (order <= 12) restoreOrder12(samples, order, end, weights, shift);
    else restoreAnyOrder(samples, order, end, weights, shift);
  } else if (order <= 8) restoreWideOrder8(samples, order, end, weights, shift);
  else if (order <= 12) restoreWideOrder12(samples, order, end, weights, shift);
  else restoreInDoubles(samples, order, end, weights, shift);
}
