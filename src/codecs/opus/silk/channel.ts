import { copySamples } from '../../../dsp/planes';
import { Frame, INACTIVE, NO_INTERPOLATION, VOICED } from './frame';
import { type Layout, LONGEST_FRAME } from './layout';
import { lsfToFilter } from './lpc';
import { restoreLsf } from './lsf';
import { HIGHEST_ORDER, SPECTRAL_MODELS } from './spectral-model';
import { PITCH_CONTOURS, PITCH_FILTERS } from './tables';

/** Covers the longest pitch lag, the pitch filter's reach and the prediction filter's. */
const HISTORY = 320;
const SHORTEST_LAG_MS = 2;
const LONGEST_LAG_MS = 18;
const PITCH_SCALES = [15565, 12288, 8192].map((scale) => scale / 16384);
/** By frame type, in 256ths of a pulse. */
const QUANTIZATION_OFFSETS = [25, 60, 25, 60, 8, 25];
const PULSE_PULL = 20;
/** How much of lost speech is left after each millisecond. */
const CONCEALMENT_DECAY = 0.96;

/** By gain level, what a 256th of a pulse weighs. The format fixes this approximation of a power of two. */
const GAINS = new Float64Array(64).map((_, level) => {
  const logarithm = Math.floor((0x1d1c71 * level) / 65536) + 2090;
  const fraction = logarithm & 127;
  return (2 ** (logarithm >> 7) * (128 + fraction + ((-174 * fraction * (128 - fraction)) >> 16))) / 2 ** 31;
});

const nextRandom = (seed: number): number => (Math.imul(seed, 196314165) + 907633515) | 0;

/** Rebuilds the mid or the side signal from its frames, at the scale of 16-bit samples (RFC 6716 section 4.2.7.9). */
export class Channel {
  readonly frame = new Frame();
  /** The frame being made starts at HISTORY in each of these. */
  private readonly residual = new Float32Array(HISTORY + LONGEST_FRAME);
  private readonly filtered = new Float64Array(HISTORY + LONGEST_FRAME);
  /** `filtered` as the encoder has it, rounded and clipped. */
  private readonly heard = new Float32Array(HISTORY + LONGEST_FRAME);
  private readonly lsf = new Int32Array(HIGHEST_ORDER);
  private readonly earlierLsf = new Int32Array(HIGHEST_ORDER);
  private readonly filter = new Float64Array(HIGHEST_ORDER);
  private isFresh = true;
  private gainLevel = 0;
  private lag = 0;
  private seed = 0;
  /** The type of the last frame that was heard; `frame` may since have held a redundant one. */
  private signalType = INACTIVE;

  reset(): void {
    this.residual.fill(0);
    this.filtered.fill(0);
    this.heard.fill(0);
    this.filter.fill(0);
    this.isFresh = true;
    this.gainLevel = 0;
    this.signalType = INACTIVE;
  }

  /** Writes the sound of `frame` to `output` from index `at`. */
  synthesize(layout: Layout, output: Float32Array, at: number): void {
    const { frame, lsf, earlierLsf } = this;
    const { subframes, subframeLength } = layout;
    const model = SPECTRAL_MODELS[layout.bandwidth];
    const isInterpolated = frame.interpolation < NO_INTERPOLATION && !this.isFresh;
    earlierLsf.set(lsf);
    restoreLsf(model, model.vectors[frame.lsfVector], frame.lsfResiduals, lsf);
    for (let k = 0; k < model.order; k++) earlierLsf[k] += (frame.interpolation * (lsf[k] - earlierLsf[k])) >> 2;

    this.seed = frame.seed;
    for (let subframe = 0, start = HISTORY; subframe < subframes; subframe++, start += subframeLength) {
      const hasNewFilter = subframe === 0 || (subframe === 2 && isInterpolated);
      if (hasNewFilter) lsfToFilter(model, subframe === 0 && isInterpolated ? earlierLsf : lsf, this.filter);
      this.updateGain(subframe);
      this.excite(start, start + subframeLength);
      if (frame.signalType === VOICED) {
        this.updateLag(layout, subframe);
        if (hasNewFilter) this.whitenHistory(start);
        this.addPitch(PITCH_FILTERS[frame.periodicity][frame.pitchFilters[subframe]], start, start + subframeLength);
      }
      this.applyFilter(start, start + subframeLength);
    }
    this.isFresh = false;
    this.signalType = frame.signalType;
    this.emit(subframes * subframeLength, output, at);
  }

  /** Drives the last filter on: voiced sound repeats its pitch, the rest draws on its recent residual at random. */
  conceal({ kilohertz }: Layout, length: number, output: Float32Array, at: number): void {
    const { residual, signalType } = this;
    const reach = signalType === VOICED ? this.lag : 10 * kilohertz;
    // Background noise is held, since an encoder stops sending just because it stays the same.
    const decay = signalType === INACTIVE ? 1 : CONCEALMENT_DECAY ** (reach / kilohertz);
    for (let i = HISTORY; i < HISTORY + length; i++) {
      this.seed = nextRandom(this.seed);
      const isFlipped = signalType !== VOICED && this.seed < 0;
      residual[i] = (isFlipped ? -decay : decay) * residual[i - reach];
    }
    this.applyFilter(HISTORY, HISTORY + length);
    this.gainLevel = 0;
    this.emit(length, output, at);
  }

  private updateGain(subframe: number): void {
    const coded = this.frame.gains[subframe];
    const level =
      subframe === 0 && this.frame.isFirstGainAbsolute
        ? Math.max(coded, this.gainLevel - 16)
        : Math.max(2 * coded - 16, this.gainLevel + coded - 4);
    this.gainLevel = Math.max(0, Math.min(GAINS.length - 1, level));
  }

  private updateLag({ kilohertz, contourBook }: Layout, subframe: number): void {
    const offset = this.frame.lag + PITCH_CONTOURS[contourBook][this.frame.contour][subframe];
    this.lag = Math.min(SHORTEST_LAG_MS * kilohertz + Math.max(0, offset), LONGEST_LAG_MS * kilohertz);
  }

  private excite(start: number, end: number): void {
    const { residual } = this;
    const { pulses, type } = this.frame;
    const gain = GAINS[this.gainLevel];
    const offset = QUANTIZATION_OFFSETS[type];
    let { seed } = this;
    for (let i = start; i < end; i++) {
      const pulse = pulses[i - HISTORY];
      const value = (pulse << 8) - Math.sign(pulse) * PULSE_PULL + offset;
      seed = nextRandom(seed);
      residual[i] = gain * ((value ^ (seed >> 31)) - (seed >> 31));
      seed = (seed + pulse) | 0;
    }
    this.seed = seed;
  }

  /** The pitch filter needs the residual that the present filter would have left. */
  private whitenHistory(end: number): void {
    const { heard, filter, residual } = this;
    const scale = end === HISTORY ? PITCH_SCALES[this.frame.pitchScale] : 1;
    for (let i = end - this.lag - 2; i < end; i++) {
      let error = heard[i];
      for (let k = 0, past = i; k < HIGHEST_ORDER; k += 4, past -= 4) {
        error -= filter[k] * heard[past - 1] + filter[k + 1] * heard[past - 2];
        error -= filter[k + 2] * heard[past - 3] + filter[k + 3] * heard[past - 4];
      }
      residual[i] = scale * Math.max(-32768, Math.min(32767, Math.floor(error + 0.5)));
    }
  }

  private addPitch(taps: number[], start: number, end: number): void {
    const { residual } = this;
    for (let i = start, from = start - this.lag; i < end; i++, from++) {
      const later = taps[0] * residual[from + 2] + taps[1] * residual[from + 1];
      const earlier = taps[3] * residual[from - 1] + taps[4] * residual[from - 2];
      residual[i] += (later + taps[2] * residual[from] + earlier) / 128;
    }
  }

  /** Weights and history stay in locals. Oldest first, so that only the last product waits for the sample before. */
  // prettier-ignore
  private applyFilter(start: number, end: number): void {
    const { residual, filtered: past, heard, filter } = this;
    const w1 = filter[0], w2 = filter[1], w3 = filter[2], w4 = filter[3], w5 = filter[4], w6 = filter[5],
      w7 = filter[6], w8 = filter[7], w9 = filter[8], w10 = filter[9], w11 = filter[10], w12 = filter[11],
      w13 = filter[12], w14 = filter[13], w15 = filter[14], w16 = filter[15];
    let s1 = past[start - 1], s2 = past[start - 2], s3 = past[start - 3], s4 = past[start - 4], s5 = past[start - 5],
      s6 = past[start - 6], s7 = past[start - 7], s8 = past[start - 8], s9 = past[start - 9], s10 = past[start - 10],
      s11 = past[start - 11], s12 = past[start - 12], s13 = past[start - 13], s14 = past[start - 14],
      s15 = past[start - 15], s16 = past[start - 16];
    for (let i = start; i < end; i++) {
      const sample = residual[i] + w16 * s16 + w15 * s15 + w14 * s14 + w13 * s13 + w12 * s12 + w11 * s11 + w10 * s10 +
        w9 * s9 + w8 * s8 + w7 * s7 + w6 * s6 + w5 * s5 + w4 * s4 + w3 * s3 + w2 * s2 + w1 * s1;
      s16 = s15; s15 = s14; s14 = s13; s13 = s12; s12 = s11; s11 = s10; s10 = s9; s9 = s8;
      s8 = s7; s7 = s6; s6 = s5; s5 = s4; s4 = s3; s3 = s2; s2 = s1;
      past[i] = s1 = sample;
      heard[i] = Math.max(-32768, Math.min(32767, Math.floor(sample + 0.5)));
    }
  }

  private emit(length: number, output: Float32Array, at: number): void {
    copySamples(this.heard, HISTORY, output, at, length);
    this.residual.copyWithin(0, length, length + HISTORY);
    this.heard.copyWithin(0, length, length + HISTORY);
    this.filtered.copyWithin(HISTORY - HIGHEST_ORDER, length + HISTORY - HIGHEST_ORDER, length + HISTORY);
  }
}
