import { Biquad, type BiquadCoefficients, peakingFilter, responseDb } from './biquad';

export const EQUALISER_FREQUENCIES: readonly number[] = [31.25, 62.5, 125, 250, 500, 1000, 2000, 4000, 8000, 16000];
export const EQUALISER_RANGE_DB = 12;

/** One octave wide. */
const Q = Math.SQRT2;
const FITTING_ROUNDS = 12;
const UNITY: BiquadCoefficients = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

export function equaliserResponseDb(sections: BiquadCoefficients[], frequency: number, sampleRate: number): number {
  return sections.reduce((sum, section) => sum + responseDb(section, frequency, sampleRate), 0);
}

/** Neighbouring bands overlap, so each one's own gain is adjusted until the whole curve passes through `gainsDb`. */
export function designEqualiser(gainsDb: readonly number[], sampleRate: number): BiquadCoefficients[] {
  const frequencies = EQUALISER_FREQUENCIES.filter((frequency) => frequency < 0.47 * sampleRate);
  const ownGains = frequencies.map(() => 0);
  const sections = frequencies.map(() => UNITY);
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    frequencies.forEach((frequency, band) => {
      ownGains[band] += gainsDb[band] - equaliserResponseDb(sections, frequency, sampleRate);
      sections[band] = peakingFilter(frequency, Q, ownGains[band], sampleRate);
    });
  }
  return sections;
}

/** A stereo cascade of sections. */
export class Equaliser {
  private filters: Biquad[][] = [[], []];

  /** No sections switches it off. */
  configure(sections: BiquadCoefficients[]): void {
    this.filters = this.filters.map((filters) =>
      sections.map((section, band) => Object.assign(filters[band] ?? new Biquad(section), { coefficients: section })),
    );
  }

  process(planes: Float32Array[], frames: number): void {
    for (let channel = 0; channel < 2; channel++) {
      const filters = this.filters[channel];
      for (let band = 0; band < filters.length; band++) filters[band].process(planes[channel], frames);
    }
  }
}
