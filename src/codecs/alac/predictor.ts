import type { BitReader } from '../../io/bit-reader';
import { magnitudeOf, predictOrder4, predictOrder8, signOf } from './common-orders';

/** This order stands for a plain running sum. */
const RUNNING_SUM_ORDER = 31;

function accumulate(samples: Int32Array, end: number, spareBits: number): void {
  for (let i = 1; i < end; i++) samples[i] = ((samples[i] + samples[i - 1]) << spareBits) >> spareBits;
}

/** One channel's adaptive linear predictor, which starts afresh in each frame. */
export class Predictor {
  /** Scales the Golomb code's rate of adaptation, in quarters. */
  rateFactor = 0;
  private sumsFirst = false;
  private shift = 0;
  private order = 0;
  /** Oldest sample first. */
  private readonly weights = new Int16Array(32);

  read(bits: BitReader): void {
    this.sumsFirst = bits.read(4) !== 0;
    this.shift = bits.read(4);
    this.rateFactor = bits.read(3);
    this.order = bits.read(5);
    for (let i = this.order - 1; i >= 0; i--) this.weights[i] = bits.read(16);
  }

  /** Turns residuals into samples in place. */
  restore(samples: Int32Array, count: number, sampleBits: number): void {
    const { order } = this;
    const spareBits = 32 - sampleBits;
    if (this.sumsFirst) accumulate(samples, count, spareBits);
    if (order === 0) return;
    accumulate(samples, order === RUNNING_SUM_ORDER ? count : Math.min(count, order + 1), spareBits);
    if (order === 4 && this.staysIn16Bits(count)) predictOrder4(samples, count, this.weights, this.shift, spareBits);
    else if (order === 8 && this.staysIn16Bits(count))
      predictOrder8(samples, count, this.weights, this.shift, spareBits);
    else if (order !== RUNNING_SUM_ORDER) this.predict(samples, count, spareBits);
  }

  /** A weight moves by at most one for each sample, and wraps around if it gets too far. */
  private staysIn16Bits(count: number): boolean {
    for (let i = 0; i < this.order; i++) if (Math.abs(this.weights[i]) + count > 0x7fff) return false;
    return true;
  }

  /** Predicts from the differences to the sample before the window, then nudges weights until the error is spent. */
  private predict(samples: Int32Array, count: number, spareBits: number): void {
    const { weights, order, shift } = this;
    const half = (1 << shift) >> 1;
    for (let i = order + 1, oldest = 1; i < count; i++, oldest++) {
      const base = samples[oldest - 1];
      let sum = half;
      for (let j = 0; j < order; j++) sum = (sum + Math.imul(weights[j], (samples[oldest + j] - base) | 0)) | 0;
      const residual = samples[i];
      samples[i] = (((sum >> shift) + base + residual) << spareBits) >> spareBits;

      // Working on the error's magnitude serves both of its signs with one loop.
      const direction = (residual >> 31) | 1;
      const rounding = (residual >> 31) & ((1 << shift) - 1);
      for (let j = 0, error = Math.imul(residual, direction); j < order && error > 0; j++) {
        const difference = (samples[oldest + j] - base) | 0;
        weights[j] += Math.imul(signOf(difference), direction);
        error = (error - Math.imul(j + 1, (magnitudeOf(difference) + rounding) >> shift)) | 0;
      }
    }
  }
}
