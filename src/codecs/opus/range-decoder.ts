const NO_BYTES: Uint8Array = new Uint8Array(0);
const RENORMALIZE_AT = 2 ** 23;
/** The top bits of a uniform number go through the range coder, the rest are raw. */
const CODED_BITS = 8;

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
    this.narrow(127 - (this.lastByte >> 1), 128);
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
    let logarithm = 32 - Math.clz32(this.range);
    // Each squaring of the mantissa gives one more bit of the logarithm.
    for (let i = 0, mantissa = this.range >>> (logarithm - 16); i < 3; i++) {
      mantissa = Math.imul(mantissa, mantissa) >>> 15;
      const carry = mantissa >> 16;
      logarithm = 2 * logarithm + carry;
      mantissa >>= carry;
    }
    return 8 * (8 * (this.end - this.start) - this.bitsTaken) + logarithm;
  }

  /** Counts the whole frame as used, so that all that is optional is taken as absent. */
  exhaust(): void {
    this.bitsTaken += this.bitsLeft;
  }

  /** Where the next symbol lies among `total` counts. `consume` must follow. */
  locate(total: number): number {
    this.unit = (this.range / total) >>> 0;
    return total - Math.min(((this.value / this.unit) | 0) + 1, total);
  }

  /** Takes the symbol that covers the counts from `low` up to `high`. */
  consume(low: number, high: number, total: number): void {
    const above = Math.imul(this.unit, total - high);
    this.narrow(this.value - above, low > 0 ? Math.imul(this.unit, high - low) : this.range - above);
  }

  /** A flag that is set once in 2 ** `rarity` times. */
  flag(rarity: number): boolean {
    const { value, range } = this;
    const share = range >>> rarity;
    if (value < share) this.narrow(value, share);
    else this.narrow(value - share, range - share);
    return value < share;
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
    this.narrow(value - bottom, top - bottom);
    return symbol;
  }

  /** One of `count` equally likely numbers; `count` is at least 2 and below 2 ** 32. */
  uniform(count: number): number {
    const rawBits = Math.max(0, 32 - Math.clz32(count - 1) - CODED_BITS);
    const total = ((count - 1) >>> rawBits) + 1;
    const top = this.locate(total);
    this.consume(top, top + 1, total);
    return rawBits === 0 ? top : Math.min(count - 1, ((top << rawBits) | this.raw(rawBits)) >>> 0);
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

  private narrow(value: number, range: number): void {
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
