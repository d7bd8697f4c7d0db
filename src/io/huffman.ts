import type { BitReader } from './bit-reader';
import { CorruptDataError } from './errors';

interface Code {
  /** The bits not yet consumed by outer tables. */
  bits: number;
  length: number;
  symbol: number;
}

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

/** A prefix code of up to 32 bits, decoded by table look-up. */
export class HuffmanTable {
  /** `symbol << 8 | length`, or `start << 8 | LINK | width` for an inner table, or 0 where no code fits. */
  readonly entries: Int32Array;
  readonly rootBits: number;

  /** A length of 0 marks an unused symbol. */
  constructor(codes: ArrayLike<number>, lengths: ArrayLike<number>, options: HuffmanOptions = {}) {
    const { symbols, rootBits = 9, isLsbFirst = false } = options;
    const entries: number[] = [];
    const widthFor = (group: Code[]): number =>
      Math.min(
        rootBits,
        group.reduce((longest, code) => Math.max(longest, code.length), 1),
      );

    function addTable(group: Code[], width: number): number {
      const start = entries.length;
      const slot = (index: number): number => start + (isLsbFirst ? reverseBits(index, width) : index);
      const longer = new Map<number, Code[]>();
      for (let i = 0; i < 1 << width; i++) entries.push(0);
      for (const { bits, length, symbol } of group) {
        const excess = length - width;
        if (excess <= 0) {
          for (let i = 0; i < 1 << -excess; i++) entries[slot((bits << -excess) + i)] = (symbol << 8) | length;
          continue;
        }
        const inner = longer.get(bits >>> excess) ?? [];
        longer.set(bits >>> excess, inner);
        inner.push({ bits: bits % 2 ** excess, length: excess, symbol });
      }
      for (const [prefix, inner] of longer) {
        const innerWidth = widthFor(inner);
        entries[slot(prefix)] = (addTable(inner, innerWidth) << 8) | LINK | innerWidth;
      }
      return start;
    }

    const used = Array.from(lengths, (length, i) => ({
      bits: codes[i],
      length,
      symbol: symbols ? symbols[i] : i,
    })).filter((code) => code.length > 0);
    this.rootBits = widthFor(used);
    addTable(used, this.rootBits);
    this.entries = Int32Array.from(entries);
  }

  /** For a code listed leaf by leaf from all zeros to all ones: the lengths alone then fix the codes. */
  static fromLeaves(lengths: ArrayLike<number>, options?: HuffmanOptions): HuffmanTable {
    let covered = 0;
    const codes = Array.from(lengths, (length) => {
      const code = Math.floor(covered * 2 ** length);
      if (length > 0) covered += 2 ** -length;
      return code;
    });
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
