import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { HuffmanTable } from '../../io/huffman';
import { END, ESCAPE, RUN_BITS, RUN_MASK, runLevelTable } from '../wma/run-level';
import { BAND_EDGES, SCALE_CHANGES, SCALE_STEPS } from './tables';

export const MOST_BANDS = BAND_EDGES.length;
const STEP_TABLE = HuffmanTable.fromLeaves(SCALE_STEPS.lengths, SCALE_STEPS);
const CHANGE_TABLE = runLevelTable(SCALE_CHANGES);

/** The first line of each band in a subframe, and the end of the last. */
export function bandEdges(size: number, sampleRate: number): Int32Array {
  const lines = BAND_EDGES.map((hertz) => Math.min(size, (Math.floor((2 * size * hertz) / sampleRate) + 2) & ~3));
  const edges = Int32Array.from(new Set([0, ...lines]));
  edges[edges.length - 1] = size;
  return edges;
}

/** One channel's scale factors. Within a frame, each subframe starts from those last sent. */
export class ScaleFactors {
  /** How far each band's step lies below the channel's, in dB. */
  readonly attenuations = new Int32Array(MOST_BANDS);
  private readonly factors = new Int32Array(MOST_BANDS);
  private readonly sent = new Int32Array(MOST_BANDS);
  /** -1 until the frame has sent any. */
  private sentHalvings = -1;
  private decibelsPerUnit = 1;

  /** @param edges The band edges for each number of halvings. */
  constructor(private readonly edges: Int32Array[]) {}

  startFrame(): void {
    this.sentHalvings = -1;
  }

  read(bits: BitReader, halvings: number, isFirstInFrame: boolean): void {
    const { factors } = this;
    const count = this.edges[halvings].length - 1;
    const hasEarlier = this.sentHalvings >= 0;
    if (hasEarlier) this.inherit(halvings);
    if (isFirstInFrame || bits.readFlag()) {
      if (hasEarlier) this.readChanges(bits, count);
      else this.readAfresh(bits, count);
      this.sent.set(factors);
      this.sentHalvings = halvings;
    }
    let largest = factors[0];
    for (let band = 1; band < count; band++) largest = Math.max(largest, factors[band]);
    for (let band = 0; band < count; band++) this.attenuations[band] = (largest - factors[band]) * this.decibelsPerUnit;
  }

  /** Each band takes the factor of the sent band that holds its middle. */
  private inherit(halvings: number): void {
    const own = this.edges[halvings];
    const sentEdges = this.edges[this.sentHalvings];
    for (let band = 0, source = 0; band < own.length - 1; band++) {
      const middle = ((own[band] + own[band + 1] - 1) << halvings) >> 1;
      while (sentEdges[source + 1] << this.sentHalvings < middle) source++;
      this.factors[band] = this.sent[source];
    }
  }

  private readAfresh(bits: BitReader, count: number): void {
    this.decibelsPerUnit = bits.read(2) + 1;
    let factor = Math.floor(45 / this.decibelsPerUnit);
    for (let band = 0; band < count; band++) this.factors[band] = factor += STEP_TABLE.read(bits);
  }

  private readChanges(bits: BitReader, count: number): void {
    for (let band = 0; band < count; band++) {
      const symbol = CHANGE_TABLE.read(bits);
      if (symbol === END) return;
      const change = symbol === ESCAPE ? bits.read(8) : symbol >> RUN_BITS;
      band += symbol === ESCAPE ? bits.read(5) : symbol & RUN_MASK;
      if (band >= count) throw new CorruptDataError('WMA Pro: there are too many scale factors');
      this.factors[band] += bits.readFlag() ? change : -change;
    }
  }
}
