import type { BitReader } from './bit-reader';
import { CorruptDataError } from './errors';

export interface HuffmanOptions {
  /** The value of each code, from -2^23 to 2^23 - 1. Its index by default. */
  symbols?: ArrayLike<number>;
  /** Bits looked up at once. */
  rootBits?: number;
  /** For an LsbBitReader. Codes are still given with their first bit on top. */
  isLsbFirst?: boolean;
}

const LINK = 0x80;

function reverseBits(value: number, count: number): number {
  let reversed = 0;
  for (let i = 0; i < count; i++) reversed = (reversed << 1) | ((value >>> i) & 1);
  return reversed;
}

/** The used codes in rising order, which puts those with a common prefix side by side, and each at the top of a word. */
function sortCodes(codes: ArrayLike<number>, lengths: ArrayLike<number>): { order: number[]; aligned: Int32Array } {
  const aligned = new Int32Array(lengths.length);
  const order: number[] = [];
  for (let i = 0; i < lengths.length; i++) {
    aligned[i] = codes[i] << (32 - lengths[i]);
    if (lengths[i] > 0) order.push(i);
  }
  // Flipping the top bit turns unsigned order into signed.
  order.sort((a, b) => ((aligned[a] ^ (1 << 31)) < (aligned[b] ^ (1 << 31)) ? -1 : 1));
  return { order, aligned };
}

/** A prefix code of up to 32 bits, decoded by table look-up. */
export class HuffmanTable {
  /** `symbol << 8 | length`, or `start << 8 | LINK | width` for an inner table, or 0 where no code fits. */
  readonly entries: Int32Array;
  readonly rootBits: number;

  /** A length of 0 marks an unused symbol. */
  constructor(codes: ArrayLike<number>, lengths: ArrayLike<number>, options: HuffmanOptions = {}) {
    const { symbols, rootBits = 9, isLsbFirst = false } = options;
    const { order, aligned } = sortCodes(codes, lengths);
    let entries = new Int32Array(0);
    let size = 0;

    function widthFor(from: number, to: number, depth: number): number {
      let longest = 1;
      for (let i = from; i < to; i++) longest = Math.max(longest, lengths[order[i]] - depth);
      return Math.min(rootBits, longest);
    }

    /** For the codes `order[from…to)`, which share their first `depth` bits. */
    function addTable(from: number, to: number, depth: number, width: number): number {
      const start = size;
      size += 1 << width;
      if (size > entries.length) {
        const grown = new Int32Array(2 * size);
        grown.set(entries);
        entries = grown;
      }
      for (let i = from, next = from; i < to; i = next) {
        const code = order[next++];
        const index = (aligned[code] << depth) >>> (32 - width);
        const length = lengths[code] - depth;
        let entry = ((symbols ? symbols[code] : code) << 8) | length;
        if (length > width) {
          while (next < to && (aligned[order[next]] << depth) >>> (32 - width) === index) next++;
          const innerWidth = widthFor(i, next, depth + width);
          entry = (addTable(i, next, depth + width, innerWidth) << 8) | LINK | innerWidth;
        }
        const end = index + (1 << Math.max(0, width - length));
        if (isLsbFirst) for (let slot = index; slot < end; slot++) entries[start + reverseBits(slot, width)] = entry;
        else entries.fill(entry, start + index, start + end);
      }
      return start;
    }

    this.rootBits = widthFor(0, order.length, 0);
    addTable(0, order.length, 0, this.rootBits);
    this.entries = entries.slice(0, size);
  }

  /** For a code listed leaf by leaf from all zeros to all ones: the lengths alone then fix the codes. */
  static fromLeaves(lengths: ArrayLike<number>, options?: HuffmanOptions): HuffmanTable {
    let covered = 0;
    const codes = new Uint32Array(lengths.length);
    for (let i = 0; i < lengths.length; i++) {
      codes[i] = covered * 2 ** lengths[i];
      if (lengths[i] > 0) covered += 2 ** -lengths[i];
    }
    if (covered > 1) throw new CorruptDataError('a Huffman table has more codes than fit');
    return new HuffmanTable(codes, lengths, options);
  }

  read(bits: BitReader): number {
    let width = this.rootBits;
    let entry = this.entries[bits.peek(width)];
    while (entry & LINK) {
      bits.position += width;
      width = entry & 31;
      entry = this.entries[(entry >> 8) + bits.peek(width)];
    }
    if (entry === 0) throw new CorruptDataError('a Huffman code is invalid');
    bits.position += entry & 31;
    return entry >> 8;
  }
}
