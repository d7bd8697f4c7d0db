import { signOf } from '../../dsp/integer-planes';
import { CorruptDataError } from '../../io/errors';
import type { LsbBitReader } from '../../io/lsb-bit-reader';
import { unfoldPositiveFirst } from '../rice';

const { imul } = Math;
const FIRST_WIDTH = 10;
const LARGEST_WIDTH = 26;

/** A Rice parameter that follows a decaying sum of the values coded with it. */
class AdaptiveWidth {
  width = 0;
  private sum = 0;

  reset(): void {
    this.width = FIRST_WIDTH;
    this.sum = 16 << FIRST_WIDTH;
  }

  add(value: number): void {
    const sum = (this.sum = (this.sum + value - (this.sum >>> 4)) | 0);
    const { width } = this;
    // Sign bits in place of comparisons, which the processor could not predict.
    const falls = ((sum >>> 4) - (1 << width)) >>> 31;
    const rises = ((1 << width) - 1 - ((sum - 1) >> 5)) >>> 31;
    this.width = Math.max(0, Math.min(LARGEST_WIDTH, width + rises - falls));
  }
}

function readOnes(bits: LsbBitReader): number {
  for (let ones = 0; bits.bitsLeft > 0; ones += 24) {
    const window = bits.window();
    const run = 31 - Math.clz32(~window & (window + 1));
    if (run >= 0 && run < 24) {
      bits.skip(run + 1);
      return ones + run;
    }
    bits.skip(24);
  }
  throw new CorruptDataError('True Audio: a frame is cut short');
}

/** One channel's entropy coder and predictors. */
export class Channel {
  /** Small values are coded with the first width; what exceeds them, with the second. */
  private readonly small = new AdaptiveWidth();
  private readonly excess = new AdaptiveWidth();
  /** Eight weights, eight terms, their eight nudges, the last residual's sign and the last sample. */
  private readonly state = new Int32Array(26);
  private readonly filterShift: number;
  private readonly leakShift: number;

  constructor(sampleBytes: number) {
    this.filterShift = sampleBytes === 2 ? 9 : 10;
    this.leakShift = sampleBytes === 1 ? 4 : 5;
  }

  reset(): void {
    this.small.reset();
    this.excess.reset();
    this.state.fill(0);
  }

  readResidual(bits: LsbBitReader): number {
    const { small, excess } = this;
    const window = bits.window();
    let ones = 31 - Math.clz32((~window & (window + 1)) | 0);
    const width = window & 1 ? excess.width : small.width;
    let value: number;
    if (ones >= 0 && ones + width < 25) {
      value = (window >> (ones + 1)) & ((1 << width) - 1);
      bits.skip(ones + 1 + width);
    } else {
      ones = readOnes(bits);
      value = bits.readLong(width) | 0;
    }
    if (ones > 0) {
      value |= (ones - 1) << excess.width;
      excess.add(value);
      value = (value + (1 << small.width)) | 0;
    }
    small.add(value);
    return unfoldPositiveFirst(value);
  }

  /**
   * Residuals to samples in place. The terms are the last value (7), its first and second differences (6, 5) and the
   * five latest third differences (4 to 0). They live in locals, where shifting them along costs no memory traffic.
   */
  // prettier-ignore
  restore(samples: Int32Array, count: number): void {
    const { state: s, filterShift, leakShift } = this;
    let w0 = s[0], w1 = s[1], w2 = s[2], w3 = s[3], w4 = s[4], w5 = s[5], w6 = s[6], w7 = s[7];
    let t0 = s[8], t1 = s[9], t2 = s[10], t3 = s[11], t4 = s[12], t5 = s[13], t6 = s[14], t7 = s[15];
    let n0 = s[16], n1 = s[17], n2 = s[18], n3 = s[19], n4 = s[20], n5 = s[21], n6 = s[22], n7 = s[23];
    let direction = s[24], sample = s[25];
    for (let i = 0; i < count; i++) {
      w0 = (w0 + imul(n0, direction)) | 0; w1 = (w1 + imul(n1, direction)) | 0;
      w2 = (w2 + imul(n2, direction)) | 0; w3 = (w3 + imul(n3, direction)) | 0;
      w4 = (w4 + imul(n4, direction)) | 0; w5 = (w5 + imul(n5, direction)) | 0;
      w6 = (w6 + imul(n6, direction)) | 0; w7 = (w7 + imul(n7, direction)) | 0;
      const sum = (1 << (filterShift - 1)) + imul(w0, t0) + imul(w1, t1) + imul(w2, t2) + imul(w3, t3) +
        imul(w4, t4) + imul(w5, t5) + imul(w6, t6) + imul(w7, t7);
      const value = (samples[i] + (sum >> filterShift)) | 0;
      direction = signOf(samples[i]);

      n0 = n1; n1 = n2; n2 = n3; n3 = n4;
      n4 = (t4 >> 31) | 1; n5 = ((t5 >> 31) | 1) << 1; n6 = ((t6 >> 31) | 1) << 1; n7 = ((t7 >> 31) | 1) << 2;
      const slope = (value - t7) | 0, bend = (slope - t6) | 0;
      t0 = t1; t1 = t2; t2 = t3; t3 = t4; t4 = (bend - t5) | 0; t5 = bend; t6 = slope; t7 = value;
      samples[i] = sample = (value + (((sample << leakShift) - sample) >> leakShift)) | 0;
    }
    s[0] = w0; s[1] = w1; s[2] = w2; s[3] = w3; s[4] = w4; s[5] = w5; s[6] = w6; s[7] = w7;
    s[8] = t0; s[9] = t1; s[10] = t2; s[11] = t3; s[12] = t4; s[13] = t5; s[14] = t6; s[15] = t7;
    s[16] = n0; s[17] = n1; s[18] = n2; s[19] = n3; s[20] = n4; s[21] = n5; s[22] = n6; s[23] = n7;
    s[24] = direction; s[25] = sample;
  }
}
