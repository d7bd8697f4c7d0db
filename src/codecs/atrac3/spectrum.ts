import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { HuffmanTable } from '../../io/huffman';
import { ATRAC3_FRAME } from './config';
import { PAIR_VALUES, PLAIN_BITS, QUANTISER_RANGES, SUBBAND_STARTS, VALUE_BOOKS } from './tables';

const VALUE_TABLES = VALUE_BOOKS.map((book) => HuffmanTable.fromLeaves(book.lengths, book));
/** By `quantiser << 6 | scale factor`. */
const STEPS = Float32Array.from({ length: 8 << 6 }, (_, i) => 2 ** (((i & 63) - 15) / 3) / QUANTISER_RANGES[i >> 6]);
const PAIRED_QUANTISER = 1;
const TONE_CELL_LINES = 64;
const CELLS_PER_BAND = 4;

const quantisers = new Uint8Array(32);
const scaleFactors = new Uint8Array(32);

/** Adds quantised values to `lines[start…end)`. */
function addValues(
  bits: BitReader,
  quantiser: number,
  scaleFactor: number,
  isPlain: boolean,
  lines: Float32Array,
  start: number,
  end: number,
): void {
  const { view } = bits;
  const { entries, rootBits } = VALUE_TABLES[quantiser - 1];
  const step = STEPS[(quantiser << 6) | scaleFactor];
  const limit = bits.length * 8;
  let position = bits.position;
  // No code is longer than the tables' root, so each takes one look-up.
  for (let line = start; line < end && position <= limit; line++) {
    const window = view.getInt32(position >>> 3) << (position & 7);
    if (isPlain) {
      lines[line] += (window >> (32 - PLAIN_BITS[quantiser])) * step;
      position += PLAIN_BITS[quantiser];
      continue;
    }
    const entry = entries[window >>> (32 - rootBits)];
    position += entry & 31;
    if (quantiser === PAIRED_QUANTISER) {
      lines[line++] += PAIR_VALUES[2 * (entry >> 8)] * step;
      lines[line] += PAIR_VALUES[2 * (entry >> 8) + 1] * step;
    } else lines[line] += (entry >> 8) * step;
  }
  bits.position = position;
}

/** Adds the tonal components: short clusters of lines with a finer quantiser. Returns the end of the highest. */
function addTones(bits: BitReader, bandCount: number, lines: Float32Array): number {
  const groupCount = bits.read(5);
  if (groupCount === 0) return 0;
  const coding = bits.read(2);
  let top = 0;
  for (let group = 0; group < groupCount; group++) {
    const bandFlags = bits.read(bandCount);
    const width = bits.read(3) + 1;
    const quantiser = bits.read(3);
    if (coding === 2 || quantiser <= PAIRED_QUANTISER)
      throw new CorruptDataError('ATRAC3: a tonal component is invalid');
    const isPlain = coding === 3 ? bits.readFlag() : coding === 1;
    for (let cell = 0; cell < bandCount * CELLS_PER_BAND; cell++) {
      if (!((bandFlags >> (bandCount - 1 - (cell >> 2))) & 1)) continue;
      for (let count = bits.read(3); count > 0; count--) {
        const scaleFactor = bits.read(6);
        const start = cell * TONE_CELL_LINES + bits.read(6);
        const end = Math.min(start + width, ATRAC3_FRAME);
        addValues(bits, quantiser, scaleFactor, isPlain, lines, start, end);
        top = Math.max(top, end);
      }
    }
  }
  return top;
}

/** Returns the end of the highest subband that holds anything. */
function addSubbands(bits: BitReader, lines: Float32Array): number {
  const count = bits.read(5) + 1;
  const isPlain = bits.readFlag();
  for (let i = 0; i < count; i++) quantisers[i] = bits.read(3);
  for (let i = 0; i < count; i++) if (quantisers[i] > 0) scaleFactors[i] = bits.read(6);
  let top = 0;
  for (let i = 0; i < count; i++) {
    if (quantisers[i] === 0) continue;
    top = SUBBAND_STARTS[i + 1];
    addValues(bits, quantisers[i], scaleFactors[i], isPlain, lines, SUBBAND_STARTS[i], top);
  }
  return top;
}

/** Fills `lines`, and returns the line from which all are zero. */
export function readSpectrum(bits: BitReader, bandCount: number, lines: Float32Array): number {
  lines.fill(0);
  const top = Math.max(addTones(bits, bandCount, lines), addSubbands(bits, lines));
  if (bits.bitsLeft < 0) throw new CorruptDataError('ATRAC3: a frame is cut short');
  return top;
}
