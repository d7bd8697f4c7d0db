import type { BitReader } from '../../../io/bit-reader';
import { LONG, MOST_BANDS } from './bands';
import type { Granule } from './granule';

// Scale factors come in four partitions, each with its own bit width. Band counts go by LONG, SHORT and MIXED.

const MPEG1_LOW_WIDTHS = [0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4];
const MPEG1_HIGH_WIDTHS = [0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3];
// prettier-ignore
const MPEG1_PARTITIONS = [[6, 5, 5, 5], [9, 9, 9, 9], [8, 9, 9, 9]];

/** From `first` on, MPEG-2's scalefac_compress spells the four widths as digits with these radices. */
interface Mpeg2Scheme {
  first: number;
  radices: number[];
  partitions: number[][];
}

// prettier-ignore
const PLAIN_SCHEMES: Mpeg2Scheme[] = [
  { first: 0, radices: [5, 5, 4, 4], partitions: [[6, 5, 5, 5], [9, 9, 9, 9], [6, 9, 9, 9]] },
  { first: 400, radices: [5, 5, 4, 1], partitions: [[6, 5, 7, 3], [9, 9, 12, 6], [6, 9, 12, 6]] },
  { first: 500, radices: [4, 3, 1, 1], partitions: [[11, 10, 0, 0], [18, 18, 0, 0], [15, 18, 0, 0]] },
];
// prettier-ignore
const INTENSITY_SCHEMES: Mpeg2Scheme[] = [
  { first: 0, radices: [5, 6, 6, 1], partitions: [[7, 7, 7, 0], [12, 12, 12, 0], [6, 15, 12, 0]] },
  { first: 180, radices: [4, 4, 4, 1], partitions: [[6, 6, 6, 3], [12, 9, 9, 6], [6, 12, 9, 6]] },
  { first: 244, radices: [4, 3, 1, 1], partitions: [[8, 8, 5, 0], [15, 12, 9, 0], [6, 18, 9, 0]] },
];

const PREEMPHASIS = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 2, 0);

/** Gains go in quarter powers of two. The offset covers the most that scale factors and subblock gain take away. */
const GAIN_OFFSET = 200;
const GAINS = Float64Array.from({ length: GAIN_OFFSET + 256 }, (_, i) => 2 ** ((i - GAIN_OFFSET - 210) / 4));

/** One channel's scale factors, by band of the granule's layout. */
export class ScaleFactors {
  readonly values = new Uint8Array(MOST_BANDS);
  /** The bits that each value was coded in. */
  readonly widths = new Uint8Array(MOST_BANDS);
  private readonly partitionWidths = new Uint8Array(4);

  /** @param reuse scfsi: a bit for each partition, the first on top, that keeps the last granule's values. */
  readMpeg1(bits: BitReader, granule: Granule, reuse: number): void {
    const { partitionWidths } = this;
    partitionWidths[0] = partitionWidths[1] = MPEG1_LOW_WIDTHS[granule.scaleFactorCompress];
    partitionWidths[2] = partitionWidths[3] = MPEG1_HIGH_WIDTHS[granule.scaleFactorCompress];
    this.readPartitions(bits, MPEG1_PARTITIONS[granule.bandKind], granule.bandKind === LONG ? reuse : 0);
  }

  readMpeg2(bits: BitReader, granule: Granule, holdsIntensity: boolean): void {
    const schemes = holdsIntensity ? INTENSITY_SCHEMES : PLAIN_SCHEMES;
    const code = granule.scaleFactorCompress >> Number(holdsIntensity);
    const scheme = schemes[code >= schemes[2].first ? 2 : code >= schemes[1].first ? 1 : 0];
    for (let partition = 3, rest = code - scheme.first; partition >= 0; partition--) {
      this.partitionWidths[partition] = rest % scheme.radices[partition];
      rest = (rest / scheme.radices[partition]) | 0;
    }
    granule.hasPreemphasis = scheme === PLAIN_SCHEMES[2];
    this.readPartitions(bits, scheme.partitions[granule.bandKind], 0);
  }

  /** Scales `spectrum` up to line `end`. */
  apply(granule: Granule, spectrum: Float64Array, end: number): void {
    const { edges, longBands } = granule.layout;
    const shift = granule.scaleFactorScale + 1;
    for (let band = 0, line = 0; line < end; band++) {
      let cut = this.values[band] << shift;
      if (band >= longBands) cut += 8 * granule.subblockGains[(band - longBands) % 3];
      else if (granule.hasPreemphasis) cut += PREEMPHASIS[band] << shift;
      const gain = GAINS[GAIN_OFFSET + granule.globalGain - cut];
      // Bands have even widths.
      for (const bandEnd = Math.min(end, edges[band + 1]); line < bandEnd; line += 2) {
        spectrum[line] *= gain;
        spectrum[line + 1] *= gain;
      }
    }
  }

  private readPartitions(bits: BitReader, partitions: number[], reuse: number): void {
    const { values, widths } = this;
    let band = 0;
    for (let partition = 0; partition < 4; partition++) {
      const end = band + partitions[partition];
      const width = this.partitionWidths[partition];
      if (reuse & (8 >> partition)) band = end;
      for (; band < end; band++) {
        values[band] = bits.read(width);
        widths[band] = width;
      }
    }
    // The top band has no factor.
    values[band] = values[band + 1] = values[band + 2] = 0;
  }
}
