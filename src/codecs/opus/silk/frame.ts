import type { RangeDecoder } from '../range-decoder';
import * as chances from './distributions';
import { LONGEST_FRAME, type Layout, MOST_SUBFRAMES } from './layout';
import { readPulses } from './pulses';
import { HIGHEST_ORDER, SPECTRAL_MODELS } from './spectral-model';

export const INACTIVE = 0;
export const VOICED = 2;
export const NO_INTERPOLATION = 4;
const WIDE_BAND = 2;
const LARGEST_PLAIN_RESIDUAL = 4;
const LAG_DELTA_ZERO = 9;

/**
 * What a frame may take from the one before it in its channel and packet.
 * `after-gap` follows a side frame that was left out: it stands alone, but states no pitch scale.
 */
export type Dependence = 'first' | 'after-gap' | 'continued';

/** The symbols of one channel's frame, as coded (RFC 6716 section 4.2.7). Reused for every frame. */
export class Frame {
  /** `2 * signalType`, plus 1 for the higher quantization offset. */
  type = 0;
  isFirstGainAbsolute = true;
  readonly gains = new Int32Array(MOST_SUBFRAMES);
  lsfVector = 0;
  readonly lsfResiduals = new Int32Array(HIGHEST_ORDER);
  /** In quarters, how far the first half of the frame has moved from the last frame's spectrum. */
  interpolation = NO_INTERPOLATION;
  /** Above the shortest lag. */
  lag = 0;
  contour = 0;
  periodicity = 0;
  readonly pitchFilters = new Int32Array(MOST_SUBFRAMES);
  pitchScale = 0;
  seed = 0;
  readonly pulses = new Int32Array(LONGEST_FRAME);

  get signalType(): number {
    return this.type >> 1;
  }

  read(coder: RangeDecoder, layout: Layout, isActive: boolean, dependence: Dependence): void {
    const followsVoiced = dependence === 'continued' && this.signalType === VOICED;
    this.type = coder.symbol(chances.FRAME_TYPE[Number(isActive)]);
    this.readGains(coder, layout, dependence);
    this.readSpectrum(coder, layout);
    if (this.signalType === VOICED) {
      this.readPitch(coder, layout, followsVoiced);
      this.pitchScale = dependence === 'first' ? coder.symbol(chances.PITCH_SCALE) : 0;
    }
    this.seed = coder.symbol(chances.SEED);
    readPulses(coder, this.type, layout.subframes * layout.subframeLength, this.pulses);
  }

  private readGains(coder: RangeDecoder, { subframes }: Layout, dependence: Dependence): void {
    this.isFirstGainAbsolute = dependence !== 'continued';
    for (let i = 0; i < subframes; i++) {
      this.gains[i] =
        i === 0 && this.isFirstGainAbsolute
          ? 8 * coder.symbol(chances.GAIN_HIGH[this.signalType]) + coder.symbol(chances.GAIN_LOW)
          : coder.symbol(chances.GAIN_DELTA);
    }
  }

  private readSpectrum(coder: RangeDecoder, { bandwidth, subframes }: Layout): void {
    this.lsfVector = coder.symbol(chances.LSF_VECTOR[(bandwidth === WIDE_BAND ? 2 : 0) + (this.signalType >> 1)]);
    const { distributions } = SPECTRAL_MODELS[bandwidth].vectors[this.lsfVector];
    for (let k = 0; k < distributions.length; k++) {
      const index = coder.symbol(chances.LSF_RESIDUAL[distributions[k]]) - LARGEST_PLAIN_RESIDUAL;
      const extension = Math.abs(index) === LARGEST_PLAIN_RESIDUAL ? coder.symbol(chances.LSF_EXTENSION) : 0;
      this.lsfResiduals[k] = index < 0 ? index - extension : index + extension;
    }
    this.interpolation = subframes === MOST_SUBFRAMES ? coder.symbol(chances.LSF_INTERPOLATION) : NO_INTERPOLATION;
  }

  private readPitch(coder: RangeDecoder, layout: Layout, followsVoiced: boolean): void {
    const delta = followsVoiced ? coder.symbol(chances.LAG_DELTA) : 0;
    if (delta > 0) this.lag += delta - LAG_DELTA_ZERO;
    else
      this.lag =
        coder.symbol(chances.LAG_HIGH) * (layout.kilohertz >> 1) + coder.symbol(chances.LAG_LOW[layout.bandwidth]);
    this.contour = coder.symbol(chances.PITCH_CONTOUR[layout.contourBook]);
    this.periodicity = coder.symbol(chances.PERIODICITY);
    for (let i = 0; i < layout.subframes; i++)
      this.pitchFilters[i] = coder.symbol(chances.PITCH_FILTER[this.periodicity]);
  }
}
