import { signOf } from '../../dsp/integer-planes';

const { imul } = Math;

// A channel's state is nine terms, their weights, and two last values. Terms 0 to 3 are the channel's own last value
// and three slopes; terms 4 to 8 are the other channel's latest value and four slopes.
const WEIGHTS = 9;
const OUTPUT = 18;
const OTHER = 19;
const STATE_WORDS = 20;
const FIRST_WEIGHTS = Int32Array.of(360, 317, -109, 98);

function takeOtherChannel(state: Int32Array, other: number): void {
  const emphasised = (other - (imul(state[OTHER], 31) >> 5)) | 0;
  state[OTHER] = other;
  state[8] = state[7];
  state[7] = state[6];
  state[6] = state[5];
  state[5] = emphasised - state[4];
  state[4] = emphasised;
}

function predictExactly(state: Int32Array): number {
  let own = 0;
  let cross = 0;
  for (let term = 0; term < 4; term++) own += state[term] * state[WEIGHTS + term];
  for (let term = 4; term < 9; term++) cross += state[term] * state[WEIGHTS + term];
  return Math.floor((own + Math.floor(cross / 2)) / 1024) | 0;
}

/** Unrolled, as this is the hot loop of the low levels. */
// prettier-ignore
function restoreSample(state: Int32Array, residual: number, other: number, isExact: boolean): number {
  takeOtherChannel(state, other);
  const t0 = state[0], t1 = state[1], t2 = state[2], t3 = state[3];
  const t4 = state[4], t5 = state[5], t6 = state[6], t7 = state[7], t8 = state[8];
  const own = imul(t0, state[9]) + imul(t1, state[10]) + imul(t2, state[11]) + imul(t3, state[12]);
  const cross = imul(t4, state[13]) + imul(t5, state[14]) + imul(t6, state[15]) + imul(t7, state[16]) + imul(t8, state[17]);
  const value = (residual + (isExact ? predictExactly(state) : (own + (cross >> 1)) >> 10)) | 0;

  const direction = signOf(residual);
  state[9] += imul(signOf(t0), direction); state[10] += imul(signOf(t1), direction); state[11] += imul(signOf(t2), direction);
  state[12] += imul(signOf(t3), direction); state[13] += imul(signOf(t4), direction); state[14] += imul(signOf(t5), direction);
  state[15] += imul(signOf(t6), direction); state[16] += imul(signOf(t7), direction); state[17] += imul(signOf(t8), direction);
  state[3] = t2; state[2] = t1; state[1] = value - t0; state[0] = value;
  return (state[OUTPUT] = (value + (imul(state[OUTPUT], 31) >> 5)) | 0);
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
    const { firstState, secondState, isExact } = this;
    for (let i = 0; i < count; i++) {
      const sample = restoreSample(firstState, first[i], secondState[OUTPUT], isExact);
      first[i] = sample;
      if (second) second[i] = restoreSample(secondState, second[i], sample, isExact);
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
