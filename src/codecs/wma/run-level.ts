import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { HuffmanTable } from '../../io/huffman';

/** Each code stands for a run of zeros and the magnitude after it. Level 0 is the escape (run 0) or the end (run 1). */
export interface RunLevelBook {
  lengths: number[];
  runs: number[];
  levels: number[];
}

/** Where levels go. They are weighted as they are stored, which spares a pass over all the zeros between them. */
export class WeightedLines {
  step = 1;

  constructor(
    public values: Float32Array,
    public weights: Float32Array,
  ) {}
}

export const ESCAPE = 0;
export const END = 1;
export const RUN_BITS = 10;
export const RUN_MASK = (1 << RUN_BITS) - 1;
const LINK = 0x80;

/** Symbols are `level << RUN_BITS | run`. */
export function runLevelTable({ lengths, runs, levels }: RunLevelBook): HuffmanTable {
  return HuffmanTable.fromLeaves(lengths, { symbols: runs.map((run, i) => (levels[i] << RUN_BITS) | run) });
}

/**
 * Reads ordinary codes into `lines`, which must be zero from `start`, and returns the line it stopped at. That is `end`
 * when the spectrum is complete; otherwise an escape code has just been read, which the two codecs spell differently.
 */
export function readRunLevels(
  bits: BitReader,
  table: HuffmanTable,
  lines: WeightedLines,
  start: number,
  end: number,
): number {
  const { view } = bits;
  const { entries, rootBits } = table;
  const { values, weights, step } = lines;
  const limit = bits.length * 8;
  let position = bits.position;
  let line = start;
  while (line < end) {
    if (position > limit) throw new CorruptDataError('WMA: a frame is cut short');
    // The longest code has 22 bits, so one load also holds its sign.
    let window = view.getInt32(position >>> 3) << (position & 7);
    let width = rootBits;
    let entry = entries[window >>> (32 - width)];
    while (entry & LINK) {
      window <<= width;
      position += width;
      width = entry & 31;
      entry = entries[(entry >> 8) + (window >>> (32 - width))];
    }
    const length = entry & 31;
    const level = entry >> (8 + RUN_BITS);
    position += length;
    if (level === 0) {
      if (entry >> 8 === END) line = end;
      break;
    }
    line += (entry >> 8) & RUN_MASK;
    if (line >= end) throw new CorruptDataError('WMA: a spectrum is too long');
    // Signs are random, so a branch on them would be mispredicted half the time.
    const flip = ~((window << length) >> 31);
    values[line] = ((level ^ flip) - flip) * weights[line] * step;
    line++;
    position++;
  }
  bits.position = position;
  return line;
}

/** Reads the sign of an escaped level and stores it. Returns the next line. */
export function storeEscaped(bits: BitReader, lines: WeightedLines, line: number, end: number, level: number): number {
  if (line >= end) throw new CorruptDataError('WMA: a spectrum is too long');
  lines.values[line] = (bits.readFlag() ? level : -level) * lines.weights[line] * lines.step;
  return line + 1;
}
