import { MOST_BANDS, type Parameter, type PsData } from './data';
import type { HybridLayout } from './hybrid-bands';

/** Four real parts, then four imaginary ones: direct to left, direct to right, diffuse to left, diffuse to right. */
export const MATRIX_SIZE = 8;
/** The matrices of all bands at one moment. */
export const MATRIX_SET = MOST_BANDS * MATRIX_SIZE;

const COARSE_DECIBELS = [0, 2, 4, 7, 10, 14, 18, 25];
const FINE_DECIBELS = [0, 2, 4, 6, 8, 10, 13, 16, 19, 22, 25, 30, 35, 40, 45, 50];
const COHERENCES = [1, 0.937, 0.84118, 0.60092, 0.36764, 0, -0.589, -1];

/** For each of 34 bands, the one of 20 that it falls in; a half stands for the mean of two. */
// prettier-ignore
const TWENTY_FOR_34 = [0, 0.5, 1, 2, 2.5, 3, 4, 4, 5, 5, 6, 7, 8, 8, 9, 9, 10, 11, 12, 13, 14, 14, 15, 15, 16, 16, 17, 17,
  18, 18, 18, 18, 19, 19];

/** How many halves of the 34 bands each of the 20 takes in. */
const HALVES_IN_20 = Array.from({ length: 20 }, (_, band) =>
  TWENTY_FOR_34.reduce((halves, place) => halves + Math.max(0, 2 - 2 * Math.abs(place - band)), 0),
);

/** The angle of three successive phase indexes, each weighing half as much as the next. */
const SMOOTHED_PHASES = Float64Array.from({ length: 512 }, (_, history) => {
  const sum = (part: (angle: number) => number): number =>
    [0, 1, 2].reduce((total, age) => total + part((((history >> (3 * age)) & 7) * Math.PI) / 4) / 2 ** age, 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos));
});

/** Section 8.6.4.6.2.1. @param ratio Left's amplitude over right's. */
function mixingA(ratio: number, coherence: number): number[] {
  const right = Math.sqrt(2 / (1 + ratio * ratio));
  const left = ratio * right;
  const alpha = Math.acos(coherence) / 2;
  const beta = (alpha * (right - left)) / Math.SQRT2;
  return [
    left * Math.cos(beta + alpha),
    right * Math.cos(beta - alpha),
    left * Math.sin(beta + alpha),
    right * Math.sin(beta - alpha),
  ];
}

/** Section 8.6.4.6.2.2. */
function mixingB(ratio: number, coherence: number): number[] {
  const rho = Math.max(coherence, 0.05);
  const alpha = Math.atan2(2 * ratio * rho, ratio * ratio - 1) / 2;
  const root = Math.sqrt(1 + (4 * rho * rho - 4) / (ratio + 1 / ratio) ** 2);
  const direct = Math.sqrt(1 + root);
  const diffuse = Math.sqrt(1 - root);
  return [direct * Math.cos(alpha), direct * Math.sin(alpha), -diffuse * Math.sin(alpha), diffuse * Math.cos(alpha)];
}

/** Real matrices by `8 * (iid + largest iid) + icc`. */
function tabulate(mixing: typeof mixingA, decibels: number[]): Float64Array {
  const levels = [
    ...decibels
      .slice(1)
      .reverse()
      .map((level) => -level),
    ...decibels,
  ];
  return Float64Array.from(levels.flatMap((level) => COHERENCES.flatMap((icc) => mixing(10 ** (level / 20), icc))));
}

/** By `2 * usesMixingB + isFineIid`. Each is made when a stream first needs it. */
const tables: Float64Array[] = [];

function tableFor({ usesMixingB, isFineIid }: PsData): Float64Array {
  const index = (usesMixingB ? 2 : 0) + (isFineIid ? 1 : 0);
  return (tables[index] ??= tabulate(usesMixingB ? mixingB : mixingA, isFineIid ? FINE_DECIBELS : COARSE_DECIBELS));
}

/** A parameter's index in one band of the layout, whatever resolution it was sent in. */
function indexAt({ values, resolution, bandCounts }: Parameter, envelope: number, band: number, is34: boolean): number {
  const row = envelope * MOST_BANDS;
  if (resolution === 2) return values[row + band];
  const place = is34 ? TWENTY_FOR_34[band] : band;
  const lower = Math.floor(place) >> (1 - resolution);
  const upper = Math.ceil(place) >> (1 - resolution);
  return upper < bandCounts[resolution] ? ((values[row + lower] + values[row + upper]) / 2) | 0 : 0;
}

/** Turns a frame's parameters into the matrices that hold at each envelope's end. */
export class MixingMatrices {
  /** Set 0 is where the previous frame ended; set `e + 1` is where envelope `e` ends. */
  readonly sets = new Float64Array(7 * MATRIX_SET);
  private lastSet = 0;
  /** Each band's three latest phase indexes, three bits each. */
  private readonly opdHistory = new Int32Array(MOST_BANDS);
  private readonly ipdHistory = new Int32Array(MOST_BANDS);
  private is34 = false;

  update(data: PsData, { parameterCount, phaseCount }: HybridLayout): void {
    const { sets } = this;
    const table = tableFor(data);
    const largest = (data.isFineIid ? FINE_DECIBELS : COARSE_DECIBELS).length - 1;
    this.carryOver(data.uses34Bands);
    for (let envelope = 0; envelope < data.envelopeCount; envelope++) {
      for (let band = 0; band < parameterCount; band++) {
        // Differences in time can lead anywhere after a seek, until a frame stands on its own.
        const iid = Math.max(-largest, Math.min(largest, indexAt(data.iid, envelope, band, this.is34)));
        const icc = Math.max(0, Math.min(7, indexAt(data.icc, envelope, band, this.is34)));
        const at = (envelope + 1) * MATRIX_SET + band * MATRIX_SIZE;
        for (let i = 0; i < 4; i++) {
          sets[at + i] = table[4 * (8 * (iid + largest) + icc) + i];
          sets[at + 4 + i] = 0;
        }
        if (data.ipd.isEnabled && band < phaseCount) this.turnPhases(data, envelope, band, at);
      }
    }
    this.lastSet = data.envelopeCount;
  }

  clear(): void {
    this.sets.fill(0);
    this.opdHistory.fill(0);
    this.ipdHistory.fill(0);
  }

  private carryOver(is34: boolean): void {
    const { sets } = this;
    const from = this.lastSet * MATRIX_SET;
    if (is34 === this.is34 || from === 0) {
      sets.copyWithin(0, from, from + MATRIX_SET);
    } else {
      sets.fill(0, 0, MATRIX_SET);
      for (let band = 0; band < MOST_BANDS; band++) {
        const lower = Math.floor(TWENTY_FOR_34[band]);
        const upper = Math.ceil(TWENTY_FOR_34[band]);
        if (is34) {
          this.addMatrix(from, lower, band, 2);
          this.addMatrix(from, upper, band, 2);
        } else {
          this.addMatrix(from, band, lower, HALVES_IN_20[lower]);
          this.addMatrix(from, band, upper, HALVES_IN_20[upper]);
        }
      }
      this.opdHistory.fill(0);
      this.ipdHistory.fill(0);
    }
    this.is34 = is34;
  }

  private addMatrix(set: number, source: number, target: number, divisor: number): void {
    const { sets } = this;
    for (let i = 0; i < MATRIX_SIZE; i++)
      sets[target * MATRIX_SIZE + i] += sets[set + source * MATRIX_SIZE + i] / divisor;
  }

  private turnPhases(data: PsData, envelope: number, band: number, at: number): void {
    const { sets, opdHistory, ipdHistory } = this;
    opdHistory[band] = ((opdHistory[band] << 3) | (indexAt(data.opd, envelope, band, this.is34) & 7)) & 511;
    ipdHistory[band] = ((ipdHistory[band] << 3) | (indexAt(data.ipd, envelope, band, this.is34) & 7)) & 511;
    const left = SMOOTHED_PHASES[opdHistory[band]];
    const right = left - SMOOTHED_PHASES[ipdHistory[band]];
    for (let i = 0; i < 4; i++) {
      sets[at + 4 + i] = sets[at + i] * Math.sin(i & 1 ? right : left);
      sets[at + i] *= Math.cos(i & 1 ? right : left);
    }
  }
}
