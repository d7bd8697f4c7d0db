import type { BitReader } from '../../io/bit-reader';
import {
  channelModeAt,
  DUAL_MONO,
  frameBytesAt,
  hasCentreLevel,
  hasSurroundLevel,
  rateCodeAt,
  rateHalvingsAt,
  STEREO,
} from './frame-header';
import { MODE_SPEAKERS } from './speakers';

/** The stream version of annex D, whose time code fields hold finer mix levels instead. */
const ALTERNATE_VERSION = 6;
/** Mix levels count steps of -1.5 dB from unity. */
export const MUTED = 5;
const CENTRE_STEPS = [2, 3, 4, 3];
const SURROUND_STEPS = [2, 4, MUTED, 4];

/** syncinfo() and bsi() of ATSC A/52 sections 5.3.1 and 5.3.2, as far as decoding needs them. */
export class FrameInfo {
  checksum = 0;
  rateCode = 0;
  rateHalvings = 0;
  mode = STEREO;
  fullChannels = 0;
  hasLfe = false;
  centreSteps = CENTRE_STEPS[0];
  surroundSteps = SURROUND_STEPS[0];
  endBit = 0;

  /** @param start The byte at which a valid frame starts. */
  read(bits: BitReader, start: number): void {
    const { bytes } = bits;
    const mode = (this.mode = channelModeAt(bytes, start));
    this.checksum = bits.view.getUint16(start + 2);
    this.rateCode = rateCodeAt(bytes, start);
    this.rateHalvings = rateHalvingsAt(bytes, start);
    this.fullChannels = MODE_SPEAKERS[mode].length;
    this.endBit = 8 * (start + frameBytesAt(bytes, start));

    bits.position = 8 * (start + 5);
    const version = bits.read(5);
    bits.skip(6); // bsmod, acmod
    this.centreSteps = CENTRE_STEPS[hasCentreLevel(mode) ? bits.read(2) : 0];
    this.surroundSteps = SURROUND_STEPS[hasSurroundLevel(mode) ? bits.read(2) : 0];
    if (mode === STEREO) bits.skip(2); // dsurmod
    this.hasLfe = bits.readFlag();
    for (let programme = 0; programme < (mode === DUAL_MONO ? 2 : 1); programme++) {
      bits.skip(5); // dialnorm
      if (bits.readFlag()) bits.skip(8); // compr
      if (bits.readFlag()) bits.skip(8); // langcod
      if (bits.readFlag()) bits.skip(7); // mixlevel, roomtyp
    }
    bits.skip(2); // copyrightb, origbs
    if (bits.readFlag()) this.readFirstExtension(bits.read(14), version);
    if (bits.readFlag()) bits.skip(14);
    if (bits.readFlag()) bits.skip(8 * (bits.read(6) + 1)); // addbsi
  }

  private readFirstExtension(fields: number, version: number): void {
    if (version !== ALTERNATE_VERSION) return;
    // lorocmixlev and lorosurmixlev start at +3 dB; the surround's first three codes are reserved.
    if (hasCentreLevel(this.mode)) this.centreSteps = ((fields >> 3) & 7) - 2;
    if (hasSurroundLevel(this.mode)) this.surroundSteps = Math.max(3, fields & 7) - 2;
  }
}
