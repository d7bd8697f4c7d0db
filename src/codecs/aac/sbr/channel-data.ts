import type { BitReader } from '../../../io/bit-reader';
import type { HuffmanTable } from '../../../io/huffman';
import { buildCodeBook, type CodeRuns } from '../code-book';
import { MOST_NOISE_BANDS, type SbrBands } from './bands';
import type { EdgeList } from './edge-list';
import { Grid, MOST_ENVELOPES } from './grid';
import * as tables from './tables';

/** How one kind of value is coded. */
interface Coding {
  byTime: HuffmanTable;
  byFrequency: HuffmanTable;
  firstBits: number;
  step: number;
}

function coding(byTime: CodeRuns, byFrequency: CodeRuns, firstBits: number, step: number): Coding {
  return { byTime: buildCodeBook(byTime, 7), byFrequency: buildCodeBook(byFrequency, 7), firstBits, step };
}

let codings: Coding[] | undefined;
const FINE = 0,
  COARSE = 2,
  NOISE = 4;

/** Level then balance, for each of FINE, COARSE and NOISE. Built on first use: most streams have no SBR. */
function sharedCodings(): Coding[] {
  return (codings ??= [
    coding(tables.FINE_LEVEL_BY_TIME, tables.FINE_LEVEL_BY_FREQUENCY, 7, 1),
    coding(tables.FINE_BALANCE_BY_TIME, tables.FINE_BALANCE_BY_FREQUENCY, 6, 2),
    coding(tables.COARSE_LEVEL_BY_TIME, tables.COARSE_LEVEL_BY_FREQUENCY, 6, 1),
    coding(tables.COARSE_BALANCE_BY_TIME, tables.COARSE_BALANCE_BY_FREQUENCY, 5, 2),
    coding(tables.NOISE_LEVEL_BY_TIME, tables.COARSE_LEVEL_BY_FREQUENCY, 5, 1),
    coding(tables.NOISE_BALANCE_BY_TIME, tables.COARSE_BALANCE_BY_FREQUENCY, 5, 2),
  ]);
}

/** Rows of delta-coded values. Each is spread over the 64 subbands, which makes a change of resolution free. */
export class DeltaRows {
  readonly quantized: Int32Array;
  /** The same rows as energies. */
  readonly values: Float64Array;
  /** Whether the values rest on a row that was coded on its own. They do not, just after a seek. */
  isAnchored = false;
  private readonly latest = new Int32Array(64);
  private readonly isByTime: Uint8Array;

  constructor(rows: number) {
    this.quantized = new Int32Array(64 * rows);
    this.values = new Float64Array(64 * rows);
    this.isByTime = new Uint8Array(rows);
  }

  readDirections(bits: BitReader, rows: number): void {
    for (let row = 0; row < rows; row++) this.isByTime[row] = bits.read(1);
    if (this.isByTime[0] === 0) this.isAnchored = true;
  }

  readRow(bits: BitReader, row: number, { edges, count }: EdgeList, coding: Coding): void {
    const { latest, quantized } = this;
    const { step } = coding;
    for (let band = 0, value = 0; band < count; band++) {
      if (this.isByTime[row]) value = latest[edges[band]] + step * coding.byTime.read(bits);
      else value += step * (band === 0 ? bits.read(coding.firstBits) : coding.byFrequency.read(bits));
      for (let k = edges[band]; k < edges[band + 1]; k++) latest[k] = quantized[64 * row + k] = value;
    }
  }
}

/** One channel's part of sbr_data(). */
export class SbrChannelData {
  readonly grid = new Grid();
  readonly envelopes = new DeltaRows(MOST_ENVELOPES);
  readonly noiseFloors = new DeltaRows(2);
  /** bs_invf_mode, for each noise band. */
  readonly whitening = new Uint8Array(MOST_NOISE_BANDS);
  /** 1 at each subband that gets a sinusoid. */
  readonly sinusoids = new Uint8Array(64);
  isCoarse = false;
  private readonly codings = sharedCodings();

  constructor(private readonly bands: SbrBands) {}

  readDirections(bits: BitReader): void {
    this.envelopes.readDirections(bits, this.grid.envelopes.count);
    this.noiseFloors.readDirections(bits, this.grid.noiseFloors.count);
  }

  readWhitening(bits: BitReader): void {
    for (let band = 0; band < this.bands.noise.count; band++) this.whitening[band] = bits.read(2);
  }

  readEnvelopes(bits: BitReader, isHeaderCoarse: boolean, isBalance: boolean): void {
    const { grid, bands } = this;
    this.isCoarse = isHeaderCoarse && !grid.forcesFineSteps;
    const coding = this.codings[(this.isCoarse ? COARSE : FINE) + (isBalance ? 1 : 0)];
    for (let row = 0; row < grid.envelopes.count; row++) {
      this.envelopes.readRow(bits, row, grid.isHighResolution[row] ? bands.high : bands.low, coding);
    }
  }

  readNoiseFloors(bits: BitReader, isBalance: boolean): void {
    const coding = this.codings[NOISE + (isBalance ? 1 : 0)];
    for (let row = 0; row < this.grid.noiseFloors.count; row++) {
      this.noiseFloors.readRow(bits, row, this.bands.noise, coding);
    }
  }

  readSinusoids(bits: BitReader): void {
    const { edges, count } = this.bands.high;
    this.sinusoids.fill(0);
    if (!bits.readFlag()) return;
    for (let band = 0; band < count; band++) this.sinusoids[(edges[band] + edges[band + 1]) >> 1] = bits.read(1);
  }
}
