import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { unfoldPositiveFirst } from '../rice';
import { FIRST, type ResidualCode, SECOND } from './stage';
import { bitLength, FIRST_SUM, FIRST_WIDTH, nextWidth } from './widths';

const { imul } = Math;
const SYMBOLS = 64;
const ESCAPE = 63;
const BUCKET_BITS = 6;
const BUCKETS = 65536 >> BUCKET_BITS;

// How many of 65536 slots each quotient has, from version 3.99 and before it. Those not listed have one.
// prettier-ignore
const SLOTS = [
  [19578, 16582, 12257, 7906, 4576, 2366, 1170, 536, 261, 119, 65, 31, 19, 10, 6, 3, 3, 2],
  [14824, 13400, 11124, 8507, 6139, 4177, 2755, 1756, 1104, 677, 415, 248, 150, 89, 54, 31, 19, 11, 7, 4, 2],
];
/** Each symbol's first slot, for one distribution after the other. */
const STARTS = new Int32Array(2 * (SYMBOLS + 1));
/** For each bucket of slots, where its first symbol stands in STARTS. This spares nearly all searching. */
const FIRST_IN_BUCKET = new Uint8Array(2 * BUCKETS);
SLOTS.forEach((slots, model) => {
  const first = model * (SYMBOLS + 1);
  for (let at = first; at < first + SYMBOLS; at++) STARTS[at + 1] = STARTS[at] + (slots[at - first] ?? 1);
  for (let bucket = 0, at = first; bucket < BUCKETS; bucket++) {
    while (STARTS[at + 1] <= bucket << BUCKET_BITS) at++;
    FIRST_IN_BUCKET[model * BUCKETS + bucket] = at;
  }
});

const [LOW, RANGE, SUM, WIDTH, OTHER_SUM, OTHER_WIDTH] = [0, 1, 2, 3, 4, 5];

function damaged(): CorruptDataError {
  return new CorruptDataError("Monkey's Audio: a frame is damaged");
}

/** The bits that bring a range above 2^23. All bytes are taken at once, as a loop would often be mispredicted. */
function bitsDue(range: number): number {
  return (Math.clz32((range - 1) | 0) - 1) & 24;
}

/** Past `length` it reads the buffer's padding. */
function bitsAt(view: DataView, length: number, position: number, count: number): number {
  return ((view.getInt32(Math.min(position >>> 3, length)) << (position & 7)) >>> 1) >>> (31 - count);
}

/** Low and range reach 2^31, and are kept signed so that they are never boxed. */
function divide(dividend: number, divisor: number): number {
  return ((dividend >>> 0) / (divisor >>> 0)) | 0;
}

/** From version 3.90, a value is a quotient and a remainder: by a power of two, and from 3.99 by the running mean. */
export class RangeCode implements ResidualCode {
  private readonly state = new Int32Array(6);

  constructor(
    private readonly bits: BitReader,
    private readonly version: number,
  ) {}

  start(isSecondRun: boolean): void {
    const { bits, state } = this;
    // The coder's bytes stand one bit early, after a byte that means nothing. A second run shares a byte with the first.
    bits.skip(isSecondRun ? bitsDue(state[RANGE]) - 7 : 8);
    state[LOW] = bits.read(7);
    state[RANGE] = 128;
    state[SUM] = state[OTHER_SUM] = FIRST_SUM;
    state[WIDTH] = state[OTHER_WIDTH] = FIRST_WIDTH;
  }

  // prettier-ignore
  read(count: number, isPair: boolean): void {
    const { bits, state } = this;
    const { view } = bits;
    const length = bits.length | 0;
    const isBinary = (this.version | 0) < 3990;
    const firstBucket = isBinary ? BUCKETS : 0;
    const firstSymbol = isBinary ? SYMBOLS + 1 : 0;
    const pairBit = isPair ? 1 : 0;
    let low = state[LOW], range = state[RANGE], position = bits.position | 0;
    let sum = state[SUM], width = state[WIDTH], otherSum = state[OTHER_SUM], otherWidth = state[OTHER_WIDTH];

    // Named inside a loop with a loop in it, a module's array is no constant to the JIT.
    const starts = STARTS, firstInBucket = FIRST_IN_BUCKET, first = FIRST, second = SECOND;
    for (let i = 0; i < count << pairBit; i++) {
      let due = bitsDue(range);
      low = (low << due) | bitsAt(view, length, position, due);
      position = (position + due) | 0;
      const slotSize = (range << due) >>> 16;
      const slot = divide(low, slotSize);
      if (slot >>> 16 !== 0) throw damaged();
      let at = firstInBucket[(firstBucket + (slot >> BUCKET_BITS)) | 0];
      while (starts[at + 1] <= slot) at = (at + 1) & 255;
      low = (low - imul(slotSize, starts[at])) | 0;
      range = imul(slotSize, starts[at + 1] - starts[at]);

      const quotient = (at - firstSymbol) | 0;
      const divisor = (isBinary ? (1 << width) >> 1 : sum >>> 5) || 1;
      let value: number;
      if (quotient !== ESCAPE && divisor < 65536) {
        due = bitsDue(range);
        low = (low << due) | bitsAt(view, length, position, due);
        position = (position + due) | 0;
        range = divide(range << due, divisor);
        if (range === 0) throw damaged();
        const remainder = divide(low, range);
        low = (low - imul(range, remainder)) | 0;
        value = (imul(quotient, divisor) + remainder) | 0;
      } else {
        state[LOW] = low; state[RANGE] = range; bits.position = position;
        value = (isBinary ? this.readWideBinary(quotient, divisor) : this.readWideByMean(quotient, divisor)) | 0;
        low = state[LOW]; range = state[RANGE]; position = bits.position | 0;
      }

      if (i & pairBit) second[i >> 1] = unfoldPositiveFirst(value);
      else first[i >> pairBit] = unfoldPositiveFirst(value);
      sum = (sum + ((value + 1) >>> 1) - ((sum + 16) >>> 5)) | 0;
      if (isBinary) width = nextWidth(width, sum) | 0;
      if (pairBit) {
        const lastSum = sum, lastWidth = width;
        sum = otherSum; width = otherWidth;
        otherSum = lastSum; otherWidth = lastWidth;
      }
    }
    state[LOW] = low; state[RANGE] = range; bits.position = position;
    state[SUM] = sum; state[WIDTH] = width; state[OTHER_SUM] = otherSum; state[OTHER_WIDTH] = otherWidth;
  }

  private readWideBinary(quotient: number, divisor: number): number {
    const width = quotient === ESCAPE ? this.readUniform(32) & 31 : bitLength(divisor) - 1;
    const remainder =
      width <= 16 || this.version < 3910
        ? this.readUniform(1 << width)
        : this.readUniform(65536) | (this.readUniform(1 << (width - 16)) << 16);
    return quotient === ESCAPE ? remainder : (remainder + (quotient << width)) | 0;
  }

  private readWideByMean(symbol: number, divisor: number): number {
    const quotient = symbol === ESCAPE ? (this.readUniform(65536) << 16) | this.readUniform(65536) : symbol;
    const lowBits = bitLength(divisor) - 16;
    const remainder =
      divisor < 65536
        ? this.readUniform(divisor)
        : (this.readUniform((divisor >> lowBits) + 1) << lowBits) + this.readUniform(1 << lowBits);
    return (imul(quotient, divisor) + remainder) | 0;
  }

  /** One of `count` equally likely values; at most 2^23 of them. */
  private readUniform(count: number): number {
    const { state } = this;
    const due = bitsDue(state[RANGE]);
    const low = (state[LOW] << due) | this.bits.read(due);
    const range = divide(state[RANGE] << due, count);
    if (range === 0) throw damaged();
    const value = divide(low, range);
    state[LOW] = low - imul(range, value);
    state[RANGE] = range;
    return value;
  }
}
