const NO_BYTES: Uint8Array = new Uint8Array(0);
const RENORMALIZE_AT = 2 ** 23;
/** The top bits of a uniform number go through the range coder, the rest are raw. */
export const CODED_BITS = 8;

/** The format's logarithm of a 16-bit mantissa, in eighths: each squaring gives one more bit. */
function eighthsOf(mantissa: number): number {
  let eighths = 0;
  for (let i = 0, power = mantissa; i < 3; i++) {
    power = Math.imul(power, power) >>> 15;
    eighths = 2 * eighths + (power >> 16);
    power >>= power >> 16;
  }
  return eighths;
}

/** For each number of eighths, the last mantissa that has it. Rounding puts it a little above the true power of two. */
const EIGHTH_EDGES = Int32Array.from({ length: 8 }, (_, eighths) => {
  let mantissa = Math.min(0xffff, Math.floor(2 ** (15 + (eighths + 1) / 8)));
  while (mantissa < 0xffff && eighthsOf(mantissa + 1) === eighths) mantissa++;
  return mantissa;
});

/** The base-2 logarithm of the total, the first symbol that can occur, then what is left after each symbol. */
export type Distribution = Int16Array;

/** @param chances Their sum is a power of two. */
export function distribution(chances: number[]): Distribution {
  let left = chances.reduce((sum, chance) => sum + chance);
  const first = chances.findIndex((chance) => chance > 0);
  return Int16Array.of(Math.log2(left), first, ...chances.map((chance) => (left -= chance)));
}

/** RFC 6716 section 4.1. Coded symbols are read from the front of a frame and raw bits from its back. */
export class RangeDecoder {
  /** Also seeds CELT's noise. */
  range = 0;
  private value = 0;
  /** The size of one count in the interval being decoded. */
  private unit = 0;
  private bytes = NO_BYTES;
  private start = 0;
  private end = 0;
  private front = 0;
  private back = 0;
  private lastByte = 0;
  private rawBits = 0;
  private rawCount = 0;
  private bitsTaken = 0;

  open(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes;
    this.start = start;
    this.end = this.back = end;
    this.front = start + 1;
    this.lastByte = start < end ? bytes[start] : 0;
    this.rawBits = this.rawCount = 0;
    this.bitsTaken = 9;
    this.value = 127 - (this.lastByte >> 1);
    this.range = 128;
    this.refill();
  }

  /** Gives up the frame's last bytes, before any raw bit is read. */
  shorten(byteCount: number): void {
    this.end = this.back = Math.max(this.start, this.end - byteCount);
  }

  get byteLength(): number {
    return this.end - this.start;
  }

  /** Whole bits not yet used, rounded down. */
  get bitsLeft(): number {
    return 8 * (this.end - this.start) - this.bitsTaken + 32 - Math.clz32(this.range);
  }

  /** Like `bitsLeft`, in eighths of a bit. */
  get eighthsLeft(): number {
    const { range } = this;
    const zeros = Math.clz32(range);
    const mantissa = (range << zeros) >>> 16;
    // The top bits give the eighths of the logarithm, or one too few.
    const guess = (mantissa >> 12) & 7;
    const eighths = guess + ((EIGHTH_EDGES[guess] - mantissa) >>> 31);
    return 8 * (8 * (this.end - this.start) - this.bitsTaken + 32 - zeros) + eighths;
  }

  /** Counts the whole frame as used, so that all that is optional is taken as absent. */
  exhaust(): void {
    this.bitsTaken += this.bitsLeft;
  }

  /** Where the next symbol lies among `total` counts. `consume` must follow. */
  locate(total: number): number {
    this.unit = ((this.range >>> 0) / (total >>> 0)) >>> 0;
    return total - Math.min((((this.value >>> 0) / (this.unit >>> 0)) | 0) + 1, total);
  }

  /** Takes the symbol that covers the counts from `low` up to `high`. */
  consume(low: number, high: number, total: number): void {
    const above = Math.imul(this.unit, total - high);
    this.value -= above;
    this.range = low > 0 ? Math.imul(this.unit, high - low) : this.range - above;
    this.refill();
  }

  /** A flag that is set once in 2 ** `rarity` times. */
  flag(rarity: number): boolean {
    const { value, range } = this;
    const share = range >>> rarity;
    const isSet = value < share;
    this.value = isSet ? value : value - share;
    this.range = isSet ? share : range - share;
    this.refill();
    return isSet;
  }

  symbol(chances: Distribution): number {
    const { value } = this;
    const unit = this.range >>> chances[0];
    let symbol = chances[1];
    let top = this.range;
    let bottom = Math.imul(unit, chances[symbol + 2]);
    while (value < bottom) {
      top = bottom;
      bottom = Math.imul(unit, chances[++symbol + 2]);
    }
    this.value = value - bottom;
    this.range = top - bottom;
    this.refill();
    return symbol;
  }

  /** One of `count` equally likely numbers; `count` is at least 2. */
  uniform(count: number): number {
    const rawBits = Math.max(0, 32 - Math.clz32(count - 1) - CODED_BITS);
    const top = this.uniformTop(((count - 1) >> rawBits) + 1);
    return rawBits === 0 ? top : Math.min(count - 1, (top << rawBits) | this.raw(rawBits));
  }

  /** The range-coded part of `uniform`, for a caller whose 32-bit numbers would be boxed on their way in and out. */
  uniformTop(total: number): number {
    const top = this.locate(total);
    this.consume(top, top + 1, total);
    return top;
  }

  /** Up to 24 bits. */
  raw(count: number): number {
    let { rawBits, rawCount } = this;
    for (; rawCount < count; rawCount += 8) {
      if (this.back > this.start) rawBits |= this.bytes[--this.back] << rawCount;
    }
    this.rawBits = rawBits >>> count;
    this.rawCount = rawCount - count;
    this.bitsTaken += count;
    return rawBits & ((1 << count) - 1);
  }

  /** Takes no arguments, because numbers this large would be boxed. */
  private refill(): void {
    let { value, range } = this;
    while (range <= RENORMALIZE_AT) {
      const byte = this.front < this.end ? this.bytes[this.front++] : 0;
      // The code is one bit out of step with the bytes.
      value = ((value << 8) | (~((this.lastByte << 7) | (byte >> 1)) & 255)) & 0x7fffffff;
      range *= 256;
      this.lastByte = byte;
      this.bitsTaken += 8;
    }
    this.value = value;
    this.range = range;
  }
}
