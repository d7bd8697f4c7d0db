// The entropy coding before version 3.90, where channels never take turns.
import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { readUnary, unfoldPositiveFirst } from '../rice';
import { FIRST, type ResidualCode } from './stage';
import { bitLength, FIRST_SUM, FIRST_WIDTH, nextWidth } from './widths';

const WINDOW = 64;

/** Before 3.86: Rice codes as wide as half the mean of the last 64 values. */
export class WindowedRiceCode implements ResidualCode {
  private readonly recent = new Int32Array(WINDOW);
  private sum = 0;
  private seen = 0;

  constructor(private readonly bits: BitReader) {}

  start(): void {
    this.recent.fill(0);
    this.sum = this.seen = 0;
  }

  read(count: number): void {
    for (let i = 0; i < count; i++) {
      const { bits, seen, sum } = this;
      const width = seen < 5 ? FIRST_WIDTH : bitLength(seen < WINDOW ? sum / (2 * seen) : sum >>> 7);
      const value = (readUnary(bits) << width) | bits.readLong(width);
      this.sum = (sum + value - this.recent[seen & (WINDOW - 1)]) | 0;
      this.recent[this.seen++ & (WINDOW - 1)] = value;
      FIRST[i] = unfoldPositiveFirst(value);
    }
  }
}

/** 3.86 to 3.89. */
export class AdaptiveRiceCode implements ResidualCode {
  private width = 0;
  private sum = 0;

  constructor(
    private readonly bits: BitReader,
    private readonly widensOnLongRuns: boolean,
  ) {}

  start(): void {
    this.width = FIRST_WIDTH;
    this.sum = FIRST_SUM;
  }

  read(count: number): void {
    for (let i = 0; i < count; i++) {
      let quotient = readUnary(this.bits);
      if (this.widensOnLongRuns) {
        this.width += 4 * (quotient >> 4);
        quotient &= 15;
        if (this.width > 31) throw new CorruptDataError("Monkey's Audio: a frame is damaged");
      }
      const value = (quotient << this.width) | this.bits.readLong(this.width);
      this.sum = (this.sum + value - ((this.sum + 8) >>> 4)) | 0;
      this.width = nextWidth(this.width, this.sum);
      FIRST[i] = unfoldPositiveFirst(value);
    }
  }
}
