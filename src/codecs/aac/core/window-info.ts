import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import type { Bands, BandTables } from './bands';

/** window_sequence. */
export const ONLY_LONG = 0,
  LONG_START = 1,
  EIGHT_SHORT = 2,
  LONG_STOP = 3;

/** Room for one value for each band of each window group. */
export const MOST_GROUP_BANDS = 128;

/** ics_info(): how a channel's frame is cut into windows, groups and bands. */
export class WindowInfo {
  sequence = ONLY_LONG;
  /** 0 for sine, 1 for Kaiser-Bessel. */
  shape = 0;
  /** max_sfb. */
  usedBands = 0;
  groupCount = 1;
  /** Where each group's windows start in the spectrum, and where the last ends. Windows lie one after another. */
  readonly groupEdges = new Int32Array(9);
  windowLength: number;
  bands: Bands;

  constructor(private readonly tables: BandTables) {
    this.windowLength = tables.frameLength;
    this.bands = tables.long;
  }

  read(bits: BitReader): void {
    const { frameLength, long, short } = this.tables;
    bits.skip(1); // ics_reserved_bit
    this.sequence = bits.read(2);
    this.shape = bits.read(1);
    this.groupCount = 1;
    if (this.sequence === EIGHT_SHORT) {
      this.bands = short;
      this.windowLength = frameLength >> 3;
      this.usedBands = bits.read(4);
      for (let window = 1; window < 8; window++) {
        if (!bits.readFlag()) this.groupEdges[this.groupCount++] = window * this.windowLength;
      }
    } else {
      this.bands = long;
      this.windowLength = frameLength;
      this.usedBands = bits.read(6);
      if (bits.readFlag()) throw new CorruptDataError('AAC: a frame uses prediction, which this profile lacks');
    }
    this.groupEdges[this.groupCount] = frameLength;
    if (this.usedBands > this.bands.count) throw new CorruptDataError('AAC: a frame has too many bands');
  }
}
