import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';

const LOW = 0;
const RANGE = 1;
const SYMBOLS = 64;
const BUCKET_BITS = 6;

/** A fixed distribution of 64 symbols over 65536 slots. */
export class SymbolModel {
  readonly starts = new Int32Array(SYMBOLS + 1);
  /** The first symbol in each bucket of slots, which spares nearly all searching. */
  readonly firstInBucket = new Uint8Array(65536 >> BUCKET_BITS);

  /** @param widths The symbols after these have one slot each. */
  constructor(widths: number[]) {
    for (let symbol = 0; symbol < SYMBOLS; symbol++)
      this.starts[symbol + 1] = this.starts[symbol] + (widths[symbol] ?? 1);
    for (let bucket = 0, symbol = 0; bucket < this.firstInBucket.length; bucket++) {
      while (this.starts[symbol + 1] <= bucket << BUCKET_BITS) symbol++;
      this.firstInBucket[bucket] = symbol;
    }
  }
}

function outOfRange(): CorruptDataError {
  return new CorruptDataError("Monkey's Audio: a frame is damaged");
}

export class RangeDecoder {
  /** Unsigned and up to 2^31, which as plain fields would be boxed. */
  private readonly state = new Uint32Array(2);

  constructor(private readonly bits: BitReader) {}

  /** The coder's bytes stand one bit early, after a byte that means nothing. */
  start(): void {
    this.bits.skip(15);
    this.takeFirstBits();
  }

  /** Where one coded run follows another, they share a byte. */
  restart(): void {
    this.refill();
    this.takeFirstBits();
  }

  readSymbol({ starts, firstInBucket }: SymbolModel): number {
    const { state } = this;
    this.refill();
    const step = state[RANGE] >>> 16;
    const slot = (state[LOW] / step) >>> 0;
    if (slot > 0xffff) throw outOfRange();
    let symbol = firstInBucket[slot >> BUCKET_BITS];
    while (starts[symbol + 1] <= slot) symbol++;
    state[LOW] -= Math.imul(step, starts[symbol]);
    state[RANGE] = Math.imul(step, starts[symbol + 1] - starts[symbol]);
    return symbol;
  }

  /** One of `count` equally likely values; at most 2^23 of them. */
  readUniform(count: number): number {
    const { state } = this;
    this.refill();
    const step = (state[RANGE] / (count >>> 0)) >>> 0;
    if (step === 0) throw outOfRange();
    const value = (state[LOW] / step) >>> 0;
    state[LOW] -= Math.imul(step, value);
    state[RANGE] = step;
    return value | 0;
  }

  private takeFirstBits(): void {
    this.bits.skip(-7);
    this.state[LOW] = this.bits.read(7);
    this.state[RANGE] = 128;
  }

  /** Brings the range above 2^23, by all the bytes that are due at once: a loop would often be mispredicted. */
  private refill(): void {
    const { state } = this;
    const count = Math.clz32(((state[RANGE] - 1) | 1) << 1) & 24;
    state[LOW] = (state[LOW] << count) | this.bits.read(count);
    state[RANGE] <<= count;
  }
}
