import { signOf } from '../../dsp/integer-planes';
import { PIECE_FRAMES, type Stage } from './stage';

const { imul } = Math;
const LONGEST_ORDER = 1280;
const LANE = LONGEST_ORDER + PIECE_FRAMES;

// Every filter copies its state here for a piece: the JIT knows these arrays' places and lengths, which saves a third.
const WEIGHTS = new Int16Array(LONGEST_ORDER);
/** The history three times, with nudges for a negative, a zero and a positive residual. Choosing a lane spares a product a tap. */
const LANES = new Int32Array(3 * LANE);

/**
 * Nearly all the time of the high levels goes here. A history word has the sample in its upper half and the weight's
 * nudge in its lower, so one load serves both, and the 16-bit store of the weight drops the upper half for free.
 */
// prettier-ignore
function predictAndAdapt(order: number, start: number): number {
  let sum = 0;
  for (let tap = 0, at = start; tap < order; tap = (tap + 8) | 0, at = (at + 8) | 0) {
    const w0 = WEIGHTS[tap], h0 = LANES[at];
    sum = (sum + imul(w0, h0 >> 16)) | 0; WEIGHTS[tap] = w0 + h0;
    const w1 = WEIGHTS[tap | 1], h1 = LANES[(at + 1) | 0];
    sum = (sum + imul(w1, h1 >> 16)) | 0; WEIGHTS[tap | 1] = w1 + h1;
    const w2 = WEIGHTS[tap | 2], h2 = LANES[(at + 2) | 0];
    sum = (sum + imul(w2, h2 >> 16)) | 0; WEIGHTS[tap | 2] = w2 + h2;
    const w3 = WEIGHTS[tap | 3], h3 = LANES[(at + 3) | 0];
    sum = (sum + imul(w3, h3 >> 16)) | 0; WEIGHTS[tap | 3] = w3 + h3;
    const w4 = WEIGHTS[tap | 4], h4 = LANES[(at + 4) | 0];
    sum = (sum + imul(w4, h4 >> 16)) | 0; WEIGHTS[tap | 4] = w4 + h4;
    const w5 = WEIGHTS[tap | 5], h5 = LANES[(at + 5) | 0];
    sum = (sum + imul(w5, h5 >> 16)) | 0; WEIGHTS[tap | 5] = w5 + h5;
    const w6 = WEIGHTS[tap | 6], h6 = LANES[(at + 6) | 0];
    sum = (sum + imul(w6, h6 >> 16)) | 0; WEIGHTS[tap | 6] = w6 + h6;
    const w7 = WEIGHTS[tap | 7], h7 = LANES[(at + 7) | 0];
    sum = (sum + imul(w7, h7 >> 16)) | 0; WEIGHTS[tap | 7] = w7 + h7;
  }
  return sum;
}

function remember(index: number, sample: number, nudge: number): void {
  const upper = sample << 16;
  LANES[index] = upper | ((0 - nudge) & 0xffff);
  LANES[(LANE + index) | 0] = upper;
  LANES[(2 * LANE + index) | 0] = upper | (nudge & 0xffff);
}

/** Nudges are even, and keep their signs, so nothing carries into the sample. */
function halveNudge(index: number): void {
  const risingAt = (2 * LANE + index) | 0;
  const rising = LANES[risingAt];
  const half = (rising << 16) >> 17;
  LANES[risingAt] = rising - half;
  LANES[index] += half;
}

/** A sample that stands out moves the weights further. The sign bits count the thresholds passed: 4/3 of the mean and 3 times it. */
function nudgeBits(size: number, meanSize: number): number {
  return 3 + (((meanSize << 2) - imul(size, 3)) >>> 31) + ((imul(meanSize, 3) - size) >>> 31);
}

/** The sign-adaptive filter of 16 to 1280 taps that versions from 3.93 cascade. */
export class LongFilter implements Stage {
  private readonly weights: Int16Array;
  /** The positive lane, oldest first. */
  private readonly history: Int32Array;
  private meanSize = 0;

  /** @param scalesNudges True from version 3.98. */
  constructor(
    order: number,
    private readonly shift: number,
    private readonly scalesNudges: boolean,
  ) {
    this.weights = new Int16Array(order);
    this.history = new Int32Array(order);
  }

  reset(): void {
    this.weights.fill(0);
    this.history.fill(0);
    this.meanSize = 0;
  }

  apply(samples: Int32Array, count: number): void {
    const { weights, history } = this;
    WEIGHTS.set(weights);
    for (let i = 0; i < history.length; i++) remember(i, history[i] >> 16, history[i]);
    this.filter(samples, count, history.length | 0);
    for (let i = 0; i < history.length; i++) {
      weights[i] = WEIGHTS[i];
      history[i] = LANES[2 * LANE + count + i];
    }
  }

  private filter(samples: Int32Array, count: number, order: number): void {
    const { shift, scalesNudges } = this;
    let meanSize = this.meanSize | 0;
    for (let i = 0; i < count; i++) {
      const residual = samples[i];
      const sum = predictAndAdapt(order, (i + imul(signOf(residual) + 1, LANE)) | 0);
      const sample = (residual + ((sum + (1 << (shift - 1))) >> shift)) | 0;
      samples[i] = sample;

      const sign = signOf(sample);
      const size = imul(sample, sign);
      const newest = (i + order) | 0;
      remember(
        newest,
        Math.max(-32768, Math.min(32767, sample)),
        sign << (scalesNudges ? nudgeBits(size, meanSize) : 2),
      );
      meanSize = (meanSize + ((((size - meanSize) | 0) / 16) | 0)) | 0;
      if (scalesNudges) halveNudge((newest - 1) | 0);
      halveNudge((newest - (scalesNudges ? 2 : 4)) | 0);
      halveNudge((newest - 8) | 0);
    }
    this.meanSize = meanSize;
  }
}
