import { Dct4 } from '../../dsp/dct4';
import { overlapFolded } from '../../dsp/imdct';
import type { BitReader } from '../../io/bit-reader';
import { ATRAC3_FRAME } from './config';
import { GainCurve } from './gain-curve';
import { readSpectrum } from './spectrum';

export const BANDS = 4;
export const BAND_SAMPLES = ATRAC3_FRAME / BANDS;

const DCT = new Dct4(BAND_SAMPLES, -1 / 32768);
const encoderSlope = (i: number): number => 1 - Math.cos((Math.PI * (i + 0.5)) / BAND_SAMPLES);
/** The slope that makes the encoder's raised cosine reconstruct perfectly. */
const SLOPE = Float32Array.from(
  { length: BAND_SAMPLES },
  (_, i) => (2 * encoderSlope(i)) / (encoderSlope(i) ** 2 + encoderSlope(BAND_SAMPLES - 1 - i) ** 2),
);

function reverse(lines: Float32Array, start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const value = lines[low];
    lines[low] = lines[high];
    lines[high] = value;
  }
}

const makeCurves = (): GainCurve[] => Array.from({ length: BANDS }, () => new GainCurve());

/** One coded channel, decoded as far as the samples of its four bands. */
export class SoundUnit {
  /** The bands, one after another. */
  readonly samples = new Float32Array(ATRAC3_FRAME);
  private current = new Float32Array(ATRAC3_FRAME);
  private previous = new Float32Array(ATRAC3_FRAME);
  private curves = makeCurves();
  private previousCurves = makeCurves();

  /** `bits` stands after the unit's signature. */
  decode(bits: BitReader): void {
    const { samples, current, previous, curves, previousCurves } = this;
    const bandCount = bits.read(2) + 1;
    for (let band = 0; band < BANDS; band++) {
      if (band < bandCount) curves[band].read(bits);
      else curves[band].clear();
    }
    const top = readSpectrum(bits, bandCount, current);

    for (let band = 0; band < BANDS; band++) {
      const start = band * BAND_SAMPLES;
      const end = start + BAND_SAMPLES;
      if (start < top) {
        // The filter bank mirrors the spectrum of every second band.
        if (band & 1) reverse(current, start, end);
        DCT.transform(current, start, current, start);
        const { firstGain } = curves[band];
        if (firstGain !== 1) for (let i = start + BAND_SAMPLES / 2; i < end; i++) current[i] *= firstGain;
      }
      overlapFolded(previous, start, current, end, SLOPE, samples, start);
      previousCurves[band].apply(samples, start);
    }
    this.previous = current;
    this.current = previous;
    this.previousCurves = curves;
    this.curves = previousCurves;
  }

  clear(): void {
    this.previous.fill(0);
    for (let band = 0; band < BANDS; band++) this.previousCurves[band].clear();
  }
}
