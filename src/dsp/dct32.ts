// prettier-ignore
const [
  S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12, S13, S14, S15, S16, S17, S18, S19, S20, S21, S22, S23, S24, S25,
  S26, S27, S28, S29, S30, S31,
] = Array.from({ length: 31 }, (_, i) => 0.5 / Math.cos(((i + 1) * Math.PI) / 64));

/**
 * output[m] = Σ input[k] · cos(m · (2k + 1) · π/64), by Lee's recursion: mirrored sums give the even outputs, and
 * scaled differences give the odd ones once neighbours are added. Letters a to e name the five levels going down, g to
 * j the additions coming back. It is unrolled because locals cost no bounds checks.
 */
// prettier-ignore
export function dct32(input: Float64Array, at: number, output: Float64Array, to: number): void {
  const x0 = input[at], x1 = input[at + 1], x2 = input[at + 2], x3 = input[at + 3], x4 = input[at + 4];
  const x5 = input[at + 5], x6 = input[at + 6], x7 = input[at + 7], x8 = input[at + 8], x9 = input[at + 9];
  const x10 = input[at + 10], x11 = input[at + 11], x12 = input[at + 12], x13 = input[at + 13], x14 = input[at + 14];
  const x15 = input[at + 15], x16 = input[at + 16], x17 = input[at + 17], x18 = input[at + 18], x19 = input[at + 19];
  const x20 = input[at + 20], x21 = input[at + 21], x22 = input[at + 22], x23 = input[at + 23], x24 = input[at + 24];
  const x25 = input[at + 25], x26 = input[at + 26], x27 = input[at + 27], x28 = input[at + 28], x29 = input[at + 29];
  const x30 = input[at + 30], x31 = input[at + 31];
  const a0 = x0 + x31, a1 = (x0 - x31) * S1, a2 = x1 + x30, a3 = (x1 - x30) * S3, a4 = x2 + x29, a5 = (x2 - x29) * S5;
  const a6 = x3 + x28, a7 = (x3 - x28) * S7, a8 = x4 + x27, a9 = (x4 - x27) * S9, a10 = x5 + x26;
  const a11 = (x5 - x26) * S11, a12 = x6 + x25, a13 = (x6 - x25) * S13, a14 = x7 + x24, a15 = (x7 - x24) * S15;
  const a16 = x8 + x23, a17 = (x8 - x23) * S17, a18 = x9 + x22, a19 = (x9 - x22) * S19, a20 = x10 + x21;
  const a21 = (x10 - x21) * S21, a22 = x11 + x20, a23 = (x11 - x20) * S23, a24 = x12 + x19, a25 = (x12 - x19) * S25;
  const a26 = x13 + x18, a27 = (x13 - x18) * S27, a28 = x14 + x17, a29 = (x14 - x17) * S29, a30 = x15 + x16;
  const a31 = (x15 - x16) * S31;
  const b0 = a0 + a30, b1 = (a0 - a30) * S2, b2 = a2 + a28, b3 = (a2 - a28) * S6, b4 = a4 + a26, b5 = (a4 - a26) * S10;
  const b6 = a6 + a24, b7 = (a6 - a24) * S14, b8 = a8 + a22, b9 = (a8 - a22) * S18, b10 = a10 + a20;
  const b11 = (a10 - a20) * S22, b12 = a12 + a18, b13 = (a12 - a18) * S26, b14 = a14 + a16, b15 = (a14 - a16) * S30;
  const c0 = b0 + b14, c1 = (b0 - b14) * S4, c2 = b2 + b12, c3 = (b2 - b12) * S12, c4 = b4 + b10;
  const c5 = (b4 - b10) * S20, c6 = b6 + b8, c7 = (b6 - b8) * S28;
  const d0 = c0 + c6, d1 = (c0 - c6) * S8, d2 = c2 + c4, d3 = (c2 - c4) * S24;
  const e0 = d0 + d2, e1 = (d0 - d2) * S16;
  const e2 = d1 + d3, e3 = (d1 - d3) * S16;
  const g0 = e2 + e3;
  const d4 = c1 + c7, d5 = (c1 - c7) * S8, d6 = c3 + c5, d7 = (c3 - c5) * S24;
  const e4 = d4 + d6, e5 = (d4 - d6) * S16;
  const e6 = d5 + d7, e7 = (d5 - d7) * S16;
  const g1 = e6 + e7;
  const h0 = e4 + g1, h1 = g1 + e5, h2 = e5 + e7;
  const c8 = b1 + b15, c9 = (b1 - b15) * S4, c10 = b3 + b13, c11 = (b3 - b13) * S12, c12 = b5 + b11;
  const c13 = (b5 - b11) * S20, c14 = b7 + b9, c15 = (b7 - b9) * S28;
  const d8 = c8 + c14, d9 = (c8 - c14) * S8, d10 = c10 + c12, d11 = (c10 - c12) * S24;
  const e8 = d8 + d10, e9 = (d8 - d10) * S16;
  const e10 = d9 + d11, e11 = (d9 - d11) * S16;
  const g2 = e10 + e11;
  const d12 = c9 + c15, d13 = (c9 - c15) * S8, d14 = c11 + c13, d15 = (c11 - c13) * S24;
  const e12 = d12 + d14, e13 = (d12 - d14) * S16;
  const e14 = d13 + d15, e15 = (d13 - d15) * S16;
  const g3 = e14 + e15;
  const h3 = e12 + g3, h4 = g3 + e13, h5 = e13 + e15;
  const j0 = e8 + h3, j1 = h3 + g2, j2 = g2 + h4, j3 = h4 + e9, j4 = e9 + h5, j5 = h5 + e11, j6 = e11 + e15;
  const b16 = a1 + a31, b17 = (a1 - a31) * S2, b18 = a3 + a29, b19 = (a3 - a29) * S6, b20 = a5 + a27;
  const b21 = (a5 - a27) * S10, b22 = a7 + a25, b23 = (a7 - a25) * S14, b24 = a9 + a23, b25 = (a9 - a23) * S18;
  const b26 = a11 + a21, b27 = (a11 - a21) * S22, b28 = a13 + a19, b29 = (a13 - a19) * S26, b30 = a15 + a17;
  const b31 = (a15 - a17) * S30;
  const c16 = b16 + b30, c17 = (b16 - b30) * S4, c18 = b18 + b28, c19 = (b18 - b28) * S12, c20 = b20 + b26;
  const c21 = (b20 - b26) * S20, c22 = b22 + b24, c23 = (b22 - b24) * S28;
  const d16 = c16 + c22, d17 = (c16 - c22) * S8, d18 = c18 + c20, d19 = (c18 - c20) * S24;
  const e16 = d16 + d18, e17 = (d16 - d18) * S16;
  const e18 = d17 + d19, e19 = (d17 - d19) * S16;
  const g4 = e18 + e19;
  const d20 = c17 + c23, d21 = (c17 - c23) * S8, d22 = c19 + c21, d23 = (c19 - c21) * S24;
  const e20 = d20 + d22, e21 = (d20 - d22) * S16;
  const e22 = d21 + d23, e23 = (d21 - d23) * S16;
  const g5 = e22 + e23;
  const h6 = e20 + g5, h7 = g5 + e21, h8 = e21 + e23;
  const c24 = b17 + b31, c25 = (b17 - b31) * S4, c26 = b19 + b29, c27 = (b19 - b29) * S12, c28 = b21 + b27;
  const c29 = (b21 - b27) * S20, c30 = b23 + b25, c31 = (b23 - b25) * S28;
  const d24 = c24 + c30, d25 = (c24 - c30) * S8, d26 = c26 + c28, d27 = (c26 - c28) * S24;
  const e24 = d24 + d26, e25 = (d24 - d26) * S16;
  const e26 = d25 + d27, e27 = (d25 - d27) * S16;
  const g6 = e26 + e27;
  const d28 = c25 + c31, d29 = (c25 - c31) * S8, d30 = c27 + c29, d31 = (c27 - c29) * S24;
  const e28 = d28 + d30, e29 = (d28 - d30) * S16;
  const e30 = d29 + d31, e31 = (d29 - d31) * S16;
  const g7 = e30 + e31;
  const h9 = e28 + g7, h10 = g7 + e29, h11 = e29 + e31;
  const j7 = e24 + h9, j8 = h9 + g6, j9 = g6 + h10, j10 = h10 + e25, j11 = e25 + h11, j12 = h11 + e27, j13 = e27 + e31;
  output[to] = e0; output[to + 1] = e16 + j7; output[to + 2] = j0; output[to + 3] = j7 + h6; output[to + 4] = h0;
  output[to + 5] = h6 + j8; output[to + 6] = j1; output[to + 7] = j8 + g4; output[to + 8] = g0;
  output[to + 9] = g4 + j9; output[to + 10] = j2; output[to + 11] = j9 + h7; output[to + 12] = h1;
  output[to + 13] = h7 + j10; output[to + 14] = j3; output[to + 15] = j10 + e17; output[to + 16] = e1;
  output[to + 17] = e17 + j11; output[to + 18] = j4; output[to + 19] = j11 + h8; output[to + 20] = h2;
  output[to + 21] = h8 + j12; output[to + 22] = j5; output[to + 23] = j12 + e19; output[to + 24] = e3;
  output[to + 25] = e19 + j13; output[to + 26] = j6; output[to + 27] = j13 + e23; output[to + 28] = e7;
  output[to + 29] = e23 + e31; output[to + 30] = e15; output[to + 31] = e31;
}
