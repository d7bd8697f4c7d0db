import { distribution, type RangeDecoder } from '../range-decoder';
import { BANDS } from './tables';

const TAP_SET = distribution([2, 1, 1]);
const SPREAD = distribution([7, 2, 21, 2]);
const NORMAL_SPREAD = 2;
export const WIDEST_SPREAD = 3;
const SHORTEST_PERIOD = 15;

/** By scale, then `4 * transient + 2 * select + changed`: the steps towards finer frequency (above 0) or time. */
// prettier-ignore
const RESOLUTION_CHANGES = [
  [0, -1, 0, -1, 0, -1, 0, -1],
  [0, -1, 0, -2, 1, 0, 1, -1],
  [0, -2, 0, -3, 2, 0, 1, -1],
  [0, -2, 0, -3, 3, 0, 1, -1],
];

/** The comb filter that restores pitch harmonics. */
export class PostFilter {
  period = SHORTEST_PERIOD;
  /** In steps of 3/32; 0 is off. */
  strength = 0;
  tapSet = 0;

  copy(other: PostFilter): void {
    this.period = other.period;
    this.strength = other.strength;
    this.tapSet = other.tapSet;
  }
}

/** What holds for the whole of the frame being decoded. */
export class Frame {
  /** As coded, which may differ from the output. */
  channels = 1;
  firstBand = 0;
  endBand = BANDS;
  /** The frame is `SHORT_BLOCK << scale` long. */
  scale = 0;
  isSilent = false;
  /** Coded as short blocks. */
  isTransient = false;
  /** Levels are not predicted from the frame before. */
  isIntra = false;
  spread = NORMAL_SPREAD;
  readonly postFilter = new PostFilter();
  readonly resolutionChanges = new Int32Array(BANDS);

  readFlags(coder: RangeDecoder): void {
    const isUnread = coder.bitsLeft === 8 * coder.byteLength - 1;
    this.isSilent = coder.bitsLeft <= 0 || (isUnread && coder.flag(15));
    if (this.isSilent) coder.exhaust();
    this.postFilter.strength = 0;
    if (this.firstBand === 0 && coder.bitsLeft >= 16 && coder.flag(1)) {
      const octave = coder.uniform(6);
      this.postFilter.period = (16 << octave) + coder.raw(4 + octave) - 1;
      this.postFilter.strength = coder.raw(3) + 1;
      this.postFilter.tapSet = coder.bitsLeft >= 2 ? coder.symbol(TAP_SET) : 0;
    }
    this.isTransient = this.scale > 0 && coder.bitsLeft >= 3 && coder.flag(3);
    this.isIntra = coder.bitsLeft >= 3 && coder.flag(3);
  }

  readResolutionAndSpread(coder: RangeDecoder): void {
    const { resolutionChanges, firstBand, endBand, isTransient } = this;
    let rarity = isTransient ? 2 : 4;
    const reserved = this.scale > 0 && coder.bitsLeft > rarity ? 1 : 0;
    let anyChanged = 0;
    for (let band = firstBand, changed = 0; band < endBand; band++) {
      if (coder.bitsLeft - reserved >= rarity && coder.flag(rarity)) changed ^= 1;
      resolutionChanges[band] = changed;
      anyChanged |= changed;
      rarity = isTransient ? 4 : 5;
    }
    const choices = RESOLUTION_CHANGES[this.scale];
    let first = isTransient ? 4 : 0;
    if (reserved && choices[first + anyChanged] !== choices[first + 2 + anyChanged] && coder.flag(1)) first += 2;
    for (let band = firstBand; band < endBand; band++)
      resolutionChanges[band] = choices[first + resolutionChanges[band]];
    this.spread = coder.bitsLeft >= 4 ? coder.symbol(SPREAD) : NORMAL_SPREAD;
  }
}
