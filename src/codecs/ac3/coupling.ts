import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { Channel } from './channel';
import { STEREO } from './frame-header';

const FIRST_LINE = 37;
const SUBBAND_LINES = 12;
const MOST_BANDS = 18;
const MOST_CHANNELS = 5;

/** High frequencies that several channels share, each at its own level: ATSC A/52, section 7.4. */
export class Coupling {
  isInUse = false;
  readonly channel = new Channel();
  private hasPhaseFlags = false;
  bands = 0;
  readonly bandEnds = new Int32Array(MOST_BANDS);
  /** By channel, then band. */
  private readonly coordinates = new Float64Array(MOST_CHANNELS * MOST_BANDS);
  /** 1 where the right channel is inverted. */
  private readonly phaseFlags = new Uint8Array(MOST_BANDS);

  readStrategy(bits: BitReader, mode: number, channels: Channel[], count: number): void {
    this.isInUse = bits.readFlag();
    if (this.isInUse && mode < STEREO) throw new CorruptDataError('AC-3: a mono stream uses coupling');
    for (let i = 0; i < count; i++) channels[i].isCoupled = this.isInUse && bits.readFlag();
    if (!this.isInUse) return;
    this.hasPhaseFlags = mode === STEREO && bits.readFlag();
    if (!this.hasPhaseFlags) this.phaseFlags.fill(0);
    const start = FIRST_LINE + SUBBAND_LINES * bits.read(4);
    const end = FIRST_LINE + SUBBAND_LINES * (bits.read(4) + 3);
    if (start >= end) throw new CorruptDataError('AC-3: the coupling range is empty');
    this.channel.start = start;
    this.channel.end = end;
    this.bands = 0;
    for (let edge = start + SUBBAND_LINES; edge <= end; edge += SUBBAND_LINES) {
      const joinsNext = edge < end && bits.readFlag();
      if (!joinsNext) this.bandEnds[this.bands++] = edge;
    }
  }

  readCoordinates(bits: BitReader, channels: Channel[], count: number): void {
    let hasNew = false;
    for (let i = 0; i < count; i++) {
      if (!channels[i].isCoupled || !bits.readFlag()) continue;
      hasNew = true;
      const masterShift = 3 * bits.read(2);
      for (let band = 0; band < this.bands; band++) {
        const shift = bits.read(4);
        const mantissa = shift === 15 ? 2 * bits.read(4) : 16 + bits.read(4);
        this.coordinates[i * MOST_BANDS + band] = mantissa / (4 << (shift + masterShift));
      }
    }
    if (!hasNew || !this.hasPhaseFlags) return;
    for (let band = 0; band < this.bands; band++) this.phaseFlags[band] = bits.read(1);
  }

  gainOf(channel: number, band: number): number {
    const sign = channel === 1 ? 1 - 2 * this.phaseFlags[band] : 1;
    return sign * this.coordinates[channel * MOST_BANDS + band];
  }
}
