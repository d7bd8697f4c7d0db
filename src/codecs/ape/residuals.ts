// Four generations of entropy coding. Each gives residuals folded to unsigned numbers.
import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { readUnary } from '../rice';
import { type RangeDecoder, SymbolModel } from './range-decoder';

// prettier-ignore
const QUOTIENTS_3900 = new SymbolModel([
  14824, 13400, 11124, 8507, 6139, 4177, 2755, 1756, 1104, 677, 415, 248, 150, 89, 54, 31, 19, 11, 7, 4, 2,
]);
// prettier-ignore
const QUOTIENTS_3990 = new SymbolModel([
  19578, 16582, 12257, 7906, 4576, 2366, 1170, 536, 261, 119, 65, 31, 19, 10, 6, 3, 3, 2,
]);
const ESCAPE = 63;
const FIRST_WIDTH = 10;
const LARGEST_WIDTH = 24;
const WINDOW = 64;

/** One channel's reader. */
export interface ResidualCode {
  reset(): void;
  next(): number;
}

const bitLength = (value: number): number => 32 - Math.clz32(value);

/** Before 3.86: Rice codes as wide as half the mean of the last 64 values. */
class WindowedRiceCode implements ResidualCode {
  private readonly recent = new Int32Array(WINDOW);
  private sum = 0;
  private seen = 0;

  constructor(private readonly bits: BitReader) {}

  reset(): void {
    this.recent.fill(0);
    this.sum = this.seen = 0;
  }

  next(): number {
    const { bits, seen, sum } = this;
    const width = seen < 5 ? FIRST_WIDTH : bitLength(seen < WINDOW ? sum / (2 * seen) : sum >>> 7);
    const value = (readUnary(bits) << width) | bits.readLong(width);
    this.sum = (sum + value - this.recent[seen & (WINDOW - 1)]) | 0;
    this.recent[this.seen++ & (WINDOW - 1)] = value;
    return value;
  }
}

/** Keeps a decaying sum of values, and a width that follows it a bit at a time. */
abstract class AdaptiveCode implements ResidualCode {
  protected width = 0;
  protected sum = 0;

  abstract next(): number;

  reset(): void {
    this.width = FIRST_WIDTH;
    this.sum = 16 << FIRST_WIDTH;
  }

  protected addHalf(value: number): void {
    this.sum = (this.sum + ((value + 1) >>> 1) - ((this.sum + 16) >>> 5)) | 0;
  }

  protected stepWidth(): void {
    const wanted = bitLength(this.sum >>> 5);
    if (wanted < this.width) this.width--;
    else if (wanted > this.width && this.width < LARGEST_WIDTH) this.width++;
  }
}

/** 3.86 to 3.89. */
class AdaptiveRiceCode extends AdaptiveCode {
  constructor(
    private readonly bits: BitReader,
    private readonly widensOnLongRuns: boolean,
  ) {
    super();
  }

  next(): number {
    let quotient = readUnary(this.bits);
    if (this.widensOnLongRuns) {
      this.width += 4 * (quotient >> 4);
      quotient &= 15;
      if (this.width > 31) throw new CorruptDataError("Monkey's Audio: a frame is damaged");
    }
    const value = (quotient << this.width) | this.bits.readLong(this.width);
    this.sum = (this.sum + value - ((this.sum + 8) >>> 4)) | 0;
    this.stepWidth();
    return value;
  }
}

/** 3.90 to 3.98: a range-coded quotient by a power of two. */
class BinaryRangeCode extends AdaptiveCode {
  constructor(
    private readonly range: RangeDecoder,
    private readonly widestRead: number,
  ) {
    super();
  }

  next(): number {
    const { range } = this;
    const symbol = range.readSymbol(QUOTIENTS_3900);
    const width = symbol === ESCAPE ? range.readUniform(32) & 31 : Math.max(0, this.width - 1);
    const remainder =
      width <= this.widestRead
        ? range.readUniform(1 << width)
        : range.readUniform(65536) | (range.readUniform(1 << (width - 16)) << 16);
    const value = symbol === ESCAPE ? remainder : (remainder + (symbol << width)) | 0;
    this.addHalf(value);
    this.stepWidth();
    return value;
  }
}

/** From 3.99: a range-coded quotient by the running mean itself. */
class MeanRangeCode extends AdaptiveCode {
  constructor(private readonly range: RangeDecoder) {
    super();
  }

  next(): number {
    const { range } = this;
    const divisor = this.sum >>> 5 || 1;
    const symbol = range.readSymbol(QUOTIENTS_3990);
    const quotient = symbol === ESCAPE ? this.readEscapedQuotient() : symbol;
    const remainder = divisor < 65536 ? range.readUniform(divisor) : this.readWideRemainder(divisor);
    const value = (Math.imul(quotient, divisor) + remainder) | 0;
    this.addHalf(value);
    return value;
  }

  private readEscapedQuotient(): number {
    return (this.range.readUniform(65536) << 16) | this.range.readUniform(65536);
  }

  private readWideRemainder(divisor: number): number {
    const lowBits = bitLength(divisor) - 16;
    return (this.range.readUniform((divisor >> lowBits) + 1) << lowBits) + this.range.readUniform(1 << lowBits);
  }
}

export function createResidualCode(version: number, bits: BitReader, range: RangeDecoder): ResidualCode {
  if (version < 3860) return new WindowedRiceCode(bits);
  if (version < 3900) return new AdaptiveRiceCode(bits, version > 3880);
  return version < 3990 ? new BinaryRangeCode(range, version < 3910 ? 31 : 16) : new MeanRangeCode(range);
}
