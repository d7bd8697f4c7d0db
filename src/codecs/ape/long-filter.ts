import { signOf } from '../../dsp/integer-planes';

const { imul } = Math;
/** How far the history slides before it is moved back. */
const SLIDE = 1024;

/** One step on a channel's way from residuals to samples, in place. */
export interface Stage {
  reset(): void;
  apply(samples: Int32Array, count: number): void;
}

/**
 * Nearly all the time of the high levels goes here. A history word has the sample in its upper half and the weight's
 * nudge in its lower, so one load serves both, and the 16-bit store of the weight drops the upper half for free.
 */
function predictAndAdapt(weights: Int16Array, history: Int32Array, start: number): number {
  let sum = 0;
  for (let tap = 0, at = start; tap < weights.length; tap = (tap + 8) | 0, at = (at + 8) | 0) {
    // prettier-ignore
    const w0 = weights[tap], w1 = weights[tap | 1], w2 = weights[tap | 2], w3 = weights[tap | 3];
    // prettier-ignore
    const h0 = history[at], h1 = history[(at + 1) | 0], h2 = history[(at + 2) | 0], h3 = history[(at + 3) | 0];
    sum = (sum + imul(w0, h0 >> 16) + imul(w1, h1 >> 16) + imul(w2, h2 >> 16) + imul(w3, h3 >> 16)) | 0;
    weights[tap] = w0 + h0;
    weights[tap | 1] = w1 + h1;
    weights[tap | 2] = w2 + h2;
    weights[tap | 3] = w3 + h3;
    // prettier-ignore
    const w4 = weights[tap | 4], w5 = weights[tap | 5], w6 = weights[tap | 6], w7 = weights[tap | 7];
    // prettier-ignore
    const h4 = history[(at + 4) | 0], h5 = history[(at + 5) | 0], h6 = history[(at + 6) | 0], h7 = history[(at + 7) | 0];
    sum = (sum + imul(w4, h4 >> 16) + imul(w5, h5 >> 16) + imul(w6, h6 >> 16) + imul(w7, h7 >> 16)) | 0;
    weights[tap | 4] = w4 + h4;
    weights[tap | 5] = w5 + h5;
    weights[tap | 6] = w6 + h6;
    weights[tap | 7] = w7 + h7;
  }
  return sum;
}

function halveNudge(history: Int32Array, index: number): void {
  const word = history[index];
  history[index] = (word & ~0x7fff) | ((word & 0xffff) >> 1);
}

/** The sign-adaptive filter of 16 to 1280 taps that versions from 3.93 cascade. */
export class LongFilter implements Stage {
  private readonly weights: Int16Array;
  /** Three lanes, with nudges for a negative, a zero and a positive residual: choosing one spares a multiplication a tap. */
  private readonly history: Int32Array;
  private readonly laneLength: number;
  private oldest = 0;
  private meanSize = 0;

  /** @param scalesNudges From 3.98, a sample that stands out moves the weights further. */
  constructor(
    order: number,
    private readonly shift: number,
    private readonly scalesNudges: boolean,
  ) {
    this.weights = new Int16Array(order);
    this.laneLength = order + SLIDE;
    this.history = new Int32Array(3 * this.laneLength);
  }

  reset(): void {
    this.weights.fill(0);
    this.history.fill(0);
    this.oldest = this.meanSize = 0;
  }

  apply(samples: Int32Array, count: number): void {
    const { weights, history, laneLength, shift } = this;
    for (let i = 0; i < count; i++) {
      const residual = samples[i];
      const sum = predictAndAdapt(weights, history, this.oldest + imul(signOf(residual) + 1, laneLength));
      const sample = (residual + ((sum + (1 << (shift - 1))) >> shift)) | 0;
      samples[i] = sample;
      this.remember(sample);
    }
  }

  private remember(sample: number): void {
    const { history, laneLength } = this;
    const falling = this.oldest + this.weights.length;
    const rising = falling + 2 * laneLength;
    const upper = Math.max(-32768, Math.min(32767, sample)) << 16;
    const nudge = signOf(sample) << (this.scalesNudges ? this.nudgeBits(sample) : 2);
    history[falling] = upper | ((0 - nudge) & 0xffff);
    history[falling + laneLength] = upper;
    history[rising] = upper | (nudge & 0xffff);
    if (this.scalesNudges) {
      this.fade(falling - 1, rising - 1);
      this.fade(falling - 2, rising - 2);
    } else {
      this.fade(falling - 4, rising - 4);
    }
    this.fade(falling - 8, rising - 8);
    if (++this.oldest === SLIDE) {
      history.copyWithin(0, SLIDE);
      this.oldest = 0;
    }
  }

  private fade(falling: number, rising: number): void {
    halveNudge(this.history, falling);
    halveNudge(this.history, rising);
  }

  private nudgeBits(sample: number): number {
    const { meanSize } = this;
    const size = imul(sample, signOf(sample));
    this.meanSize = (meanSize + (((size - meanSize) / 16) | 0)) | 0;
    // The sign bits count the thresholds passed: 4/3 of the mean and 3 times it.
    return 3 + (((meanSize << 2) - imul(size, 3)) >>> 31) + ((imul(meanSize, 3) - size) >>> 31);
  }
}
