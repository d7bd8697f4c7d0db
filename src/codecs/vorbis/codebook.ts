import { HuffmanTable } from '../../io/huffman';
import type { LsbBitReader } from '../../io/lsb-bit-reader';
import { checkSetup, type CodebookHeader } from './codebook-header';

/** A packet may end anywhere: what was read until then stands. */
export const END_OF_PACKET = -1;
/** Marks a HuffmanTable entry that leads to an inner table. */
const LINK = 0x80;
const ROOT_BITS = 10;

/** Each entry takes the lowest code of its length that is still free (Vorbis I section 3.2.1). */
function assignCodes(lengths: Uint8Array): Uint32Array {
  const codes = new Uint32Array(lengths.length);
  // Filling from the left leaves at most one free subtree at each depth.
  const freeAt = new Float64Array(33).fill(-1);
  freeAt[0] = 0;
  for (let entry = 0; entry < lengths.length; entry++) {
    const length = lengths[entry];
    if (length === 0) continue;
    let depth = length;
    while (depth >= 0 && freeAt[depth] < 0) depth--;
    checkSetup(depth >= 0, 'a code book');
    let code = freeAt[depth];
    freeAt[depth] = -1;
    while (depth < length) {
      code *= 2;
      freeAt[++depth] = code + 1;
    }
    codes[entry] = code;
  }
  return codes;
}

function buildTable(lengths: Uint8Array): HuffmanTable {
  const first = lengths.findIndex((length) => length > 0);
  // A book of one entry spends a bit on it, whatever that bit's value.
  if (lengths[first] === 1 && first === lengths.findLastIndex((length) => length > 0)) {
    return new HuffmanTable([0, 1], [1, 1], { symbols: [first, first], isLsbFirst: true });
  }
  return new HuffmanTable(assignCodes(lengths), lengths, { rootBits: ROOT_BITS, isLsbFirst: true });
}

function expandVectors({ dimensions, lengths, lookup }: CodebookHeader): Float32Array {
  if (!lookup) return new Float32Array(0);
  const { isLattice, minimum, step, isCumulative, multiplicands } = lookup;
  const vectors = new Float32Array(lengths.length * dimensions);
  const side = multiplicands.length;
  for (let entry = 0; entry < lengths.length; entry++) {
    if (lengths[entry] === 0) continue;
    for (let at = entry * dimensions, end = at + dimensions, digits = entry, base = 0; at < end; at++) {
      vectors[at] = multiplicands[isLattice ? digits % side : at] * step + minimum + base;
      if (isCumulative) base = vectors[at];
      digits = (digits / side) | 0;
    }
  }
  return vectors;
}

export class Codebook {
  readonly dimensions: number;
  /** Each entry's values, one entry after another. */
  readonly vectors: Float32Array;
  private readonly table: Int32Array;
  private readonly rootBits: number;

  constructor(header: CodebookHeader) {
    const { entries, rootBits } = buildTable(header.lengths);
    this.dimensions = header.dimensions;
    this.vectors = expandVectors(header);
    this.table = entries;
    this.rootBits = rootBits;
  }

  /** An entry number, or END_OF_PACKET. A code that the book lacks also ends the packet. */
  read(bits: LsbBitReader): number {
    let width = this.rootBits;
    let found = this.table[bits.peek(width)];
    while (found & LINK) {
      bits.position += width;
      width = found & 31;
      found = this.table[(found >> 8) + bits.peek(width)];
    }
    bits.position += found === 0 ? bits.length * 8 + 1 : found & 31;
    return bits.bitsLeft < 0 ? END_OF_PACKET : found >> 8;
  }

  /** Adds vectors end to end over `target[start…end)`. Returns false if the packet ended first. */
  addAdjacent(bits: LsbBitReader, target: Float32Array, start: number, end: number): boolean {
    // Most of a packet is read here, so the look-up is written out with the bit position in a local.
    const { table, vectors, dimensions, rootBits } = this;
    const { view } = bits;
    const rootMask = (1 << rootBits) - 1;
    const lastBit = bits.length * 8;
    let position = bits.position;
    if (position > lastBit) return false;
    for (let at = start; at < end;) {
      let found = table[(view.getInt32(position >>> 3, true) >> (position & 7)) & rootMask];
      for (let width = rootBits; found & LINK;) {
        position += width;
        width = found & 31;
        found = table[(found >> 8) + ((view.getInt32(position >>> 3, true) >> (position & 7)) & ((1 << width) - 1))];
      }
      position += found & 31;
      if (found === 0 || position > lastBit) {
        bits.position = lastBit + 1;
        return false;
      }
      let from = (found >> 8) * dimensions;
      if (dimensions === 2 && at + 2 <= end) {
        // Nearly all vectors have two or four values.
        target[at] += vectors[from];
        target[at + 1] += vectors[from + 1];
        at += 2;
      } else if (dimensions === 4 && at + 4 <= end) {
        target[at] += vectors[from];
        target[at + 1] += vectors[from + 1];
        target[at + 2] += vectors[from + 2];
        target[at + 3] += vectors[from + 3];
        at += 4;
      } else {
        for (const stop = Math.min(end, at + dimensions); at < stop; at++) target[at] += vectors[from++];
      }
    }
    bits.position = position;
    return true;
  }

  /** Like `addAdjacent`, with each vector's values spread evenly over the range. */
  addInterleaved(bits: LsbBitReader, target: Float32Array, start: number, end: number): boolean {
    const { vectors, dimensions } = this;
    const stride = Math.floor((end - start) / dimensions);
    for (let i = 0; i < stride; i++) {
      const entry = this.read(bits);
      if (entry === END_OF_PACKET) return false;
      for (let k = 0; k < dimensions; k++) target[start + i + k * stride] += vectors[entry * dimensions + k];
    }
    return true;
  }
}
