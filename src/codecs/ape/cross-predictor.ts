import { signOf } from '../../dsp/integer-planes';

const { imul } = Math;

// A channel's state is five terms (its last value and four slopes), nine weights, and its last output. Four of the
// weights are for its own terms, and five for the other channel's.
const TERMS = 5;
const OWN_TERMS = 4;
const WEIGHTS = 5;
const OUTPUT = 14;
const STATE_WORDS = 15;
const FIRST_WEIGHTS = Int32Array.of(360, 317, -109, 98);

/** One sample, with sums that keep all their bits. */
function restoreExactly(state: Int32Array, other: Int32Array, residual: number): number {
  const direction = signOf(residual);
  let own = 0;
  let cross = 0;
  for (let i = 0; i < OWN_TERMS + TERMS; i++) {
    const term = i < OWN_TERMS ? state[i] : other[i - OWN_TERMS];
    if (i < OWN_TERMS) own += term * state[WEIGHTS + i];
    else cross += term * state[WEIGHTS + i];
    state[WEIGHTS + i] += imul(signOf(term), direction);
  }
  const value = (residual + Math.floor((own + Math.floor(cross / 2)) / 1024)) | 0;
  for (let i = TERMS - 1; i > 1; i--) state[i] = state[i - 1];
  state[1] = value - state[0];
  state[0] = value;
  return (state[OUTPUT] = (value + (imul(state[OUTPUT], 31) >> 5)) | 0);
}

/** The same with sums that wrap, for a piece. This is the hot loop of the low levels, so all state is in locals. */
// prettier-ignore
function restoreWrapping(a: Int32Array, b: Int32Array, first: Int32Array, second: Int32Array | undefined, count: number): void {
  let a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], a4 = a[4], outputA = a[OUTPUT];
  let b0 = b[0], b1 = b[1], b2 = b[2], b3 = b[3], b4 = b[4], outputB = b[OUTPUT];
  let signA0 = signOf(a0), signA1 = signOf(a1), signA2 = signOf(a2), signA3 = signOf(a3);
  let signB0 = signOf(b0), signB1 = signOf(b1), signB2 = signOf(b2), signB3 = signOf(b3), signB4 = signOf(b4);
  let u0 = a[5], u1 = a[6], u2 = a[7], u3 = a[8], u4 = a[9], u5 = a[10], u6 = a[11], u7 = a[12], u8 = a[13];
  let v0 = b[5], v1 = b[6], v2 = b[7], v3 = b[8], v4 = b[9], v5 = b[10], v6 = b[11], v7 = b[12], v8 = b[13];
  for (let i = 0; i < count; i++) {
    let own = (imul(a0, u0) + imul(a1, u1) + imul(a2, u2) + imul(a3, u3)) | 0;
    let cross = (imul(b4, u8) + imul(b3, u7) + imul(b2, u6) + imul(b1, u5) + imul(b0, u4)) | 0;
    let value = (first[i] + ((own + (cross >> 1)) >> 10)) | 0;
    let turn = signOf(first[i]);
    u0 = (u0 + imul(signA0, turn)) | 0; u1 = (u1 + imul(signA1, turn)) | 0; u2 = (u2 + imul(signA2, turn)) | 0;
    u3 = (u3 + imul(signA3, turn)) | 0; u4 = (u4 + imul(signB0, turn)) | 0; u5 = (u5 + imul(signB1, turn)) | 0;
    u6 = (u6 + imul(signB2, turn)) | 0; u7 = (u7 + imul(signB3, turn)) | 0; u8 = (u8 + imul(signB4, turn)) | 0;
    a4 = a3; a3 = a2; a2 = a1; a1 = (value - a0) | 0; a0 = value;
    const signA4 = signA3;
    signA3 = signA2; signA2 = signA1; signA1 = signOf(a1); signA0 = signOf(a0);
    first[i] = outputA = (value + (imul(outputA, 31) >> 5)) | 0;
    if (!second) continue;

    own = (imul(b0, v0) + imul(b1, v1) + imul(b2, v2) + imul(b3, v3)) | 0;
    cross = (imul(a4, v8) + imul(a3, v7) + imul(a2, v6) + imul(a1, v5) + imul(a0, v4)) | 0;
    value = (second[i] + ((own + (cross >> 1)) >> 10)) | 0;
    turn = signOf(second[i]);
    v0 = (v0 + imul(signB0, turn)) | 0; v1 = (v1 + imul(signB1, turn)) | 0; v2 = (v2 + imul(signB2, turn)) | 0;
    v3 = (v3 + imul(signB3, turn)) | 0; v4 = (v4 + imul(signA0, turn)) | 0; v5 = (v5 + imul(signA1, turn)) | 0;
    v6 = (v6 + imul(signA2, turn)) | 0; v7 = (v7 + imul(signA3, turn)) | 0; v8 = (v8 + imul(signA4, turn)) | 0;
    b4 = b3; b3 = b2; b2 = b1; b1 = (value - b0) | 0; b0 = value;
    signB4 = signB3; signB3 = signB2; signB2 = signB1; signB1 = signOf(b1); signB0 = signOf(b0);
    second[i] = outputB = (value + (imul(outputB, 31) >> 5)) | 0;
  }
  a[0] = a0; a[1] = a1; a[2] = a2; a[3] = a3; a[4] = a4; a[OUTPUT] = outputA;
  b[0] = b0; b[1] = b1; b[2] = b2; b[3] = b3; b[4] = b4; b[OUTPUT] = outputB;
  a[5] = u0; a[6] = u1; a[7] = u2; a[8] = u3; a[9] = u4; a[10] = u5; a[11] = u6; a[12] = u7; a[13] = u8;
  b[5] = v0; b[6] = v1; b[7] = v2; b[8] = v3; b[9] = v4; b[10] = v5; b[11] = v6; b[12] = v7; b[13] = v8;
}

function roughness(samples: Int32Array, count: number): number {
  let sum = 0;
  for (let i = 2; i < count; i++) sum += (samples[i] - 2 * samples[i - 1] + samples[i - 2]) ** 2;
  return sum;
}

/** The last step from 3.95 on: each channel is predicted from its own past and from the other's latest sample. */
export class CrossPredictor {
  private readonly firstState = new Int32Array(STATE_WORDS);
  private readonly secondState = new Int32Array(STATE_WORDS);
  /** Whether sums keep all their bits. The format lets them wrap at 32. */
  isExact = false;

  reset(): void {
    this.firstState.fill(0).set(FIRST_WEIGHTS, WEIGHTS);
    this.secondState.fill(0).set(FIRST_WEIGHTS, WEIGHTS);
  }

  copyFrom(other: CrossPredictor): void {
    this.firstState.set(other.firstState);
    this.secondState.set(other.secondState);
  }

  apply(first: Int32Array, second: Int32Array | undefined, count: number): void {
    const { firstState, secondState } = this;
    if (!this.isExact) return restoreWrapping(firstState, secondState, first, second, count);
    for (let i = 0; i < count; i++) {
      first[i] = restoreExactly(firstState, secondState, first[i]);
      if (second) second[i] = restoreExactly(secondState, firstState, second[i]);
    }
  }
}

/**
 * Some encoder releases kept 64-bit sums for 24-bit audio, and nothing in the file says so. The two kinds agree until
 * a sum overflows; then the wrong one jumps by 2^21 or more. So a rough piece is also tried the other way.
 */
export class TwoWayCrossPredictor extends CrossPredictor {
  private readonly trial = new CrossPredictor();
  private readonly trialFirst: Int32Array;
  private readonly trialSecond: Int32Array;

  constructor(pieceFrames: number) {
    super();
    this.trialFirst = new Int32Array(pieceFrames);
    this.trialSecond = new Int32Array(pieceFrames);
    this.trial.isExact = true;
  }

  override apply(first: Int32Array, second: Int32Array | undefined, count: number): void {
    const { trial, trialFirst, trialSecond } = this;
    trial.copyFrom(this);
    trialFirst.set(first);
    if (second) trialSecond.set(second);
    super.apply(first, second, count);
    if (this.isExact) return;

    const wrapped = roughness(first, count) + (second ? roughness(second, count) : 0);
    if (wrapped < 2 ** 41) return;
    trial.apply(trialFirst, second && trialSecond, count);
    const exact = roughness(trialFirst, count) + (second ? roughness(trialSecond, count) : 0);
    // A wide margin, and a long piece, keep a true wrapping file from ever being switched by chance.
    if (count < first.length || exact * 2 >= wrapped) return;
    this.isExact = true;
    this.copyFrom(trial);
    first.set(trialFirst);
    second?.set(trialSecond);
  }
}
