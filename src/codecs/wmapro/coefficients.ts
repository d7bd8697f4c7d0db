import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { HuffmanTable } from '../../io/huffman';
import { floorLog2 } from '../wma/config';
import { readRunLevels, runLevelTable, storeEscaped, WeightedLines } from '../wma/run-level';
import { LARGEST_FRAME } from './config';
import { COEFFICIENT_BOOKS, PAIRS, QUADS, SINGLES } from './tables';

const QUAD_TABLE = HuffmanTable.fromLeaves(QUADS.lengths, QUADS);
const PAIR_TABLE = HuffmanTable.fromLeaves(PAIRS.lengths, PAIRS);
const SINGLE_TABLE = HuffmanTable.fromLeaves(SINGLES.lengths, SINGLES);
const RUN_LEVEL_TABLES = COEFFICIENT_BOOKS.map(runLevelTable);
const SPLIT = -1;
const LARGEST_SINGLE = 100;

const magnitudes = new Int32Array(4);
/** Scale factors come after the channel transform, so levels are stored as they are. */
const unweighted = new WeightedLines(new Float32Array(0), new Float32Array(LARGEST_FRAME).fill(1));

/** 8, 16, 24 or 31 bits, after a unary count. */
function readLongValue(bits: BitReader): number {
  let width = 8;
  while (width < 31 && bits.readFlag()) width = Math.min(31, width + 8);
  return bits.readLong(width);
}

function readSingle(bits: BitReader): number {
  const value = SINGLE_TABLE.read(bits);
  return value === LARGEST_SINGLE ? value + readLongValue(bits) : value;
}

function readQuad(bits: BitReader): void {
  const quad = QUAD_TABLE.read(bits);
  for (let i = 0; i < 4; i += 2) {
    const pair = quad === SPLIT ? PAIR_TABLE.read(bits) : (quad >> (8 - 4 * i)) & 0xff;
    magnitudes[i] = pair === SPLIT ? readSingle(bits) : pair >> 4;
    magnitudes[i + 1] = pair === SPLIT ? readSingle(bits) : pair & 15;
  }
}

/** Reads four lines at a time, up to `end` or until more than `zeroLimit` zeros came in a row. Returns the next line. */
function readVectors(bits: BitReader, lines: Float32Array, end: number, zeroLimit: number): number {
  let line = 0;
  // Negative once the zeros have passed the limit.
  let slack = 0;
  for (let zeros = 0; line < end && slack >= 0;) {
    readQuad(bits);
    let signs = bits.peek(4) << 28;
    let used = 0;
    // Without branches: whether a line is zero, and its sign, are too random to predict.
    for (let i = 0; i < 4; i++) {
      const magnitude = magnitudes[i];
      const isSet = -magnitude >>> 31;
      const flip = ~(signs >> 31);
      lines[line++] = (magnitude ^ flip) - flip;
      signs <<= isSet;
      used += isSet;
      zeros = (zeros + 1) & (isSet - 1);
      slack |= zeroLimit - zeros;
    }
    bits.position += used;
  }
  return line;
}

function readEscapedRun(bits: BitReader, size: number): number {
  if (!bits.readFlag()) return 0;
  if (!bits.readFlag()) return bits.read(2) + 1;
  if (!bits.readFlag()) return bits.read(floorLog2(size)) + 4;
  throw new CorruptDataError('WMA Pro: an escape code is invalid');
}

/**
 * Reads one channel's quantised lines: vectors where they are dense, then runs and levels.
 * @param vectorLines Where the change comes, or -1 if a run of zeros marks it.
 */
export function readCoefficients(bits: BitReader, lines: Float32Array, size: number, vectorLines: number): void {
  const table = RUN_LEVEL_TABLES[bits.read(1)];
  let line = vectorLines < 0 ? readVectors(bits, lines, size, size >> 8) : readVectors(bits, lines, vectorLines, size);
  lines.fill(0, line, size);
  unweighted.values = lines;
  while ((line = readRunLevels(bits, table, unweighted, line, size)) < size) {
    const level = readLongValue(bits);
    line = storeEscaped(bits, unweighted, line + readEscapedRun(bits, size), size, level);
  }
}
