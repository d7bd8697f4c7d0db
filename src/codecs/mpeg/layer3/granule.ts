import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import { isMpeg1, sampleRateIndex } from '../frame-header';
import { BAND_LAYOUTS, GRANULE_LINES, LONG, MIXED, SHORT } from './bands';

export const SHORT_BLOCK = 2;

/** The side information of one channel's granule: ISO/IEC 11172-3 section 2.4.1.7. */
export class Granule {
  /** part2_3_length */
  codedBits = 0;
  globalGain = 0;
  scaleFactorCompress = 0;
  blockType = 0;
  /** Whether the lowest subbands keep the normal window. */
  isMixed = false;
  bandKind = LONG;
  layout = BAND_LAYOUTS[0][LONG];
  /** The three regions that are coded in pairs: the table of each, and the line at which it ends. */
  readonly pairTables = new Int32Array(3);
  readonly regionEnds = new Int32Array(3);
  readonly subblockGains = new Int32Array(3);
  hasPreemphasis = false;
  scaleFactorScale = 0;
  quadTable = 0;

  read(header: number, bits: BitReader): void {
    const { regionEnds } = this;
    this.codedBits = bits.read(12);
    const statedLines = 2 * bits.read(9);
    const pairedLines = this.codedBits === 0 ? 0 : statedLines;
    if (pairedLines > GRANULE_LINES) throw new CorruptDataError('MP3: a granule claims too many values');
    this.globalGain = bits.read(8);
    this.scaleFactorCompress = bits.read(isMpeg1(header) ? 4 : 9);
    if (bits.readFlag()) this.readSwitchedWindow(header, bits);
    else this.readNormalWindow(header, bits);
    regionEnds[0] = Math.min(regionEnds[0], pairedLines);
    regionEnds[1] = Math.min(regionEnds[1], pairedLines);
    regionEnds[2] = pairedLines;
    this.hasPreemphasis = isMpeg1(header) && bits.readFlag();
    this.scaleFactorScale = bits.read(1);
    this.quadTable = bits.read(1);
  }

  private readNormalWindow(header: number, bits: BitReader): void {
    this.blockType = 0;
    this.isMixed = false;
    this.bandKind = LONG;
    this.layout = BAND_LAYOUTS[sampleRateIndex(header)][LONG];
    for (let region = 0; region < 3; region++) this.pairTables[region] = bits.read(5);
    const firstBands = bits.read(4) + 1;
    const secondBands = bits.read(3) + 1;
    this.regionEnds[0] = this.layout.edges[firstBands];
    this.regionEnds[1] = this.layout.edges[Math.min(firstBands + secondBands, this.layout.bands)];
  }

  private readSwitchedWindow(header: number, bits: BitReader): void {
    const layouts = BAND_LAYOUTS[sampleRateIndex(header)];
    this.blockType = bits.read(2);
    if (this.blockType === 0) throw new CorruptDataError('MP3: a granule has a reserved block type');
    this.isMixed = bits.readFlag();
    this.bandKind = this.blockType !== SHORT_BLOCK ? LONG : this.isMixed ? MIXED : SHORT;
    this.layout = layouts[this.bandKind];
    for (let region = 0; region < 2; region++) this.pairTables[region] = bits.read(5);
    for (let window = 0; window < 3; window++) this.subblockGains[window] = bits.read(3);
    this.regionEnds[0] = this.bandKind === LONG ? layouts[LONG].edges[8] : layouts[SHORT].edges[9];
    this.regionEnds[1] = GRANULE_LINES;
  }
}
