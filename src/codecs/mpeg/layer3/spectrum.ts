import type { BitReader } from '../../../io/bit-reader';
import { HuffmanTable } from '../../../io/huffman';
import { GRANULE_LINES } from './bands';
import { ESCAPE_BITS, PAIR_BOOKS, QUAD_BOOKS } from './code-books';
import type { Granule } from './granule';

const ROOT_BITS = 10;
const ESCAPE = 15;
/** As HuffmanTable marks an entry that leads to an inner table. */
const LINK = 0x80;

function tableOf(book: string): HuffmanTable {
  const leaves = book.trim().split(/\s+/);
  return HuffmanTable.fromLeaves(
    leaves.map((leaf) => parseInt(leaf[0], 36)),
    { symbols: leaves.map((leaf) => parseInt(leaf.slice(1), 16)), rootBits: ROOT_BITS },
  );
}

const PAIR_TABLES = Array.from({ length: 25 }, (_, id) => (PAIR_BOOKS[id] ? tableOf(PAIR_BOOKS[id]) : undefined));
const QUAD_TABLES = QUAD_BOOKS.map(tableOf);

const fourThirdsPower = (magnitude: number): number => magnitude * Math.cbrt(magnitude);
const POWERS = new Float32Array(ESCAPE + 2 ** 13).map((_, magnitude) => fourThirdsPower(magnitude));
/** By `2 * magnitude + sign bit`: a look-up instead of a branch that cannot be predicted. */
const SIGNED_POWERS = new Float64Array(32).map((_, i) => (i & 1 ? -1 : 1) * fourThirdsPower(i >> 1));

function readEscaped(bits: BitReader, magnitude: number, escapeBits: number, spectrum: Float64Array, at: number): void {
  const power = POWERS[magnitude === ESCAPE ? ESCAPE + bits.read(escapeBits) : magnitude];
  spectrum[at] = power * (1 - 2 * bits.read(Math.min(magnitude, 1)));
}

function readPairs(bits: BitReader, tableId: number, spectrum: Float64Array, start: number, end: number): void {
  const table = PAIR_TABLES[tableId < 16 ? tableId : tableId & 24];
  if (!table) {
    spectrum.fill(0, start, end);
    return;
  }
  const { entries } = table;
  const { view } = bits;
  const rootShift = 32 - table.rootBits;
  const escapeBits = tableId < 16 ? 0 : ESCAPE_BITS[tableId - 16];
  let { position } = bits;
  for (let line = start; line < end; line += 2) {
    // The longest code and two signs fit in one window.
    let window = view.getInt32(position >>> 3) << (position & 7);
    let entry = entries[window >>> rootShift];
    if (entry & LINK) {
      window <<= ROOT_BITS;
      position += ROOT_BITS;
      entry = entries[(entry >> 8) + (window >>> (32 - (entry & 31)))];
    }
    window <<= entry & 31;
    position += entry & 31;
    const first = entry >> 12;
    const second = (entry >> 8) & 15;
    if (((first + 1) | (second + 1)) > ESCAPE) {
      bits.position = position;
      readEscaped(bits, first, escapeBits, spectrum, line);
      readEscaped(bits, second, escapeBits, spectrum, line + 1);
      position = bits.position;
      continue;
    }
    const firstSignBits = (first + 15) >> 4;
    spectrum[line] = SIGNED_POWERS[(first << 1) | (window >>> 31)];
    spectrum[line + 1] = SIGNED_POWERS[(second << 1) | ((window << firstSignBits) >>> 31)];
    position += firstSignBits + ((second + 15) >> 4);
  }
  bits.position = position;
}

function readQuads(bits: BitReader, tableId: number, spectrum: Float64Array, start: number, endBit: number): number {
  const { entries, rootBits } = QUAD_TABLES[tableId];
  const { view } = bits;
  let { position } = bits;
  let line = start;
  while (position < endBit && line < GRANULE_LINES) {
    let window = view.getInt32(position >>> 3) << (position & 7);
    const entry = entries[window >>> (32 - rootBits)];
    window <<= entry & 31;
    position += entry & 31;
    for (let i = 0; i < 4; i++) {
      const magnitude = (entry >> (11 - i)) & 1;
      spectrum[line + i] = SIGNED_POWERS[(magnitude << 1) | (window >>> 31)];
      window <<= magnitude;
      position += magnitude;
    }
    // Some encoders stuff the granule with bits that start a code but do not finish it.
    if (position <= endBit) line += 4;
  }
  return Math.min(line, GRANULE_LINES);
}

/**
 * Reads a granule's values, raised to the power 4/3, and returns the line from which all are zero.
 * `bits` must have room to overrun, and `spectrum` two spare lines.
 */
export function readSpectrum(bits: BitReader, granule: Granule, endBit: number, spectrum: Float64Array): number {
  const { regionEnds, pairTables } = granule;
  let line = 0;
  for (let region = 0; region < 3; region++) {
    if (regionEnds[region] <= line) continue;
    readPairs(bits, pairTables[region], spectrum, line, regionEnds[region]);
    line = regionEnds[region];
  }
  const end = readQuads(bits, granule.quadTable, spectrum, line, endBit);
  spectrum.fill(0, end);
  return end;
}
