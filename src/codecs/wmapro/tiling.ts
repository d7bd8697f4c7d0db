import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { floorLog2 } from '../wma/config';
import { MOST_SUBFRAMES, type WmaProSetup } from './config';

/** How each channel's frame is cut into subframes. Channels that start a subframe of one size together share it. */
export class Tiling {
  /** The current subframe: its size, and a bit for each channel in it. */
  halvings = 0;
  channelSet = 0;
  isFirstInFrame = false;

  /** For each channel and each place, counted in smallest subframes, the halvings of the subframe that starts there. */
  private readonly plan: Uint8Array;
  private readonly filled: Int32Array;
  private readonly mostHalvings: number;
  private readonly places: number;

  constructor(setup: WmaProSetup, channels: number) {
    this.plan = new Uint8Array(channels * MOST_SUBFRAMES);
    this.filled = new Int32Array(channels);
    this.mostHalvings = setup.sizeCount - 1;
    this.places = 1 << this.mostHalvings;
  }

  read(bits: BitReader): void {
    const { filled, plan, places } = this;
    const isUniform = places === 1 || bits.readFlag();
    filled.fill(0);
    for (let place = 0; place < places; place = this.leastFilled()) {
      const isLastPlace = place === places - 1;
      let set = this.channelsAt(place);
      const isAlone = (set & (set - 1)) === 0;
      if (!isUniform && !isAlone && !isLastPlace) {
        for (let c = 0; c < filled.length; c++) if (set & (1 << c) && !bits.readFlag()) set ^= 1 << c;
      }
      const halvings = isLastPlace ? this.mostHalvings : this.readHalvings(bits);
      if (set === 0 || halvings > this.mostHalvings || place + (places >> halvings) > places) {
        throw new CorruptDataError('WMA Pro: the subframes do not add up to a frame');
      }
      for (let c = 0; c < filled.length; c++) {
        if (!(set & (1 << c))) continue;
        plan[c * MOST_SUBFRAMES + place] = halvings;
        filled[c] += places >> halvings;
      }
    }
    filled.fill(0);
  }

  /** Moves to the next subframe in the order of the stream: earliest first, then by lowest channel. */
  advance(): boolean {
    const { filled, plan, places } = this;
    const place = this.leastFilled();
    if (place === places) return false;
    this.isFirstInFrame = place === 0;
    this.channelSet = 0;
    for (let c = 0; c < filled.length; c++) {
      if (filled[c] !== place) continue;
      const halvings = plan[c * MOST_SUBFRAMES + place];
      if (this.channelSet !== 0 && halvings !== this.halvings) continue;
      this.halvings = halvings;
      this.channelSet |= 1 << c;
      filled[c] += places >> halvings;
    }
    return true;
  }

  private readHalvings(bits: BitReader): number {
    const { mostHalvings } = this;
    const width = floorLog2(mostHalvings);
    if (mostHalvings === 2 || mostHalvings === 4) return bits.readFlag() ? 1 + bits.read(width) : 0;
    return bits.read(width + 1);
  }

  private leastFilled(): number {
    let least = this.places;
    for (let c = 0; c < this.filled.length; c++) least = Math.min(least, this.filled[c]);
    return least;
  }

  private channelsAt(place: number): number {
    let set = 0;
    for (let c = 0; c < this.filled.length; c++) if (this.filled[c] === place) set |= 1 << c;
    return set;
  }
}
