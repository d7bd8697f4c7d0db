import { NARROW_SUBFRAME } from './config';
import type { NarrowMode } from './modes';

/** The enhancer works on half a frame at a time. */
export const SPAN = 2 * NARROW_SUBFRAME;
/** How far the search for a lag, and then the interpolation, reach to either side. */
export const REACH = 3;

const TAPS = 2 * REACH + 1;
const FIRST_PERIOD = 40;
const QUARTER_SAMPLE = [-0.0324855, 0.0859768, -0.2042986, 0.9640297, 0.208642, -0.0302054, -0.0063646];
/** Filters that shift by nothing, by half a sample, and by a quarter either way. */
const SHIFTS = new Float64Array(
  [
    [0, 0, 0, 1, 0, 0, 0],
    [-0.011915, 0.046995, -0.152373, 0.614108, 0.614108, -0.152373, 0.046995],
    QUARTER_SAMPLE,
    QUARTER_SAMPLE.toReversed(),
  ].flat(),
);

/** Whether `long` is about two, three or four times `short`. */
function isMultiple(long: number, short: number): boolean {
  for (let factor = 2; factor <= 4; factor++) {
    if (Math.abs(long - factor * short) <= factor) return true;
  }
  return false;
}

/** Deepens the pitch harmonics, by adding to the excitation the two neighbouring periods that resemble it most. */
export class Enhancer {
  private period = FIRST_PERIOD;
  private periodStrength = 0;
  /** By lag, with zeros on both sides for the interpolation. */
  private readonly correlations = new Float64Array(TAPS + 2 * REACH);
  private readonly neighbour = new Float64Array(SPAN);

  startFrame(): void {
    this.period = FIRST_PERIOD;
    this.periodStrength = 0;
  }

  /** Keeps the frame's strongest period, with a bias against multiples of the true one. */
  notePitch(period: number, taps: Float64Array): void {
    const strength = Math.abs(taps[1]) + Math.max(taps[0], -0.5 * taps[0]) + Math.max(taps[2], -0.5 * taps[2]);
    const neededShare = isMultiple(this.period, period) ? 0.6 : isMultiple(period, this.period) ? 1 / 0.67 : 1;
    if (strength <= neededShare * this.periodStrength) return;
    this.period = period;
    this.periodStrength = Math.max(strength, this.periodStrength);
  }

  /** Adds to `output`, which holds a copy of the span at `start`, and leaves its level no higher than it was. */
  run(mode: NarrowMode, excitation: Float64Array, start: number, output: Float64Array, outputStart: number): void {
    const { neighbour, period } = this;
    const leastGain = 0.4 * mode.enhancement + 0.07;
    const steepness = 0.5 + 0.688 * mode.enhancement;
    // A short period has a neighbour on each side; a long one has only the past.
    const isShort = period <= NARROW_SUBFRAME;
    let energy = 0;
    for (let i = 0; i < SPAN; i++) energy += excitation[start + i] * excitation[start + i];
    for (let side = 0; side < 2; side++) {
      this.findNeighbour(excitation, start, side === 0 ? period : isShort ? -period : 2 * period);
      let neighbourEnergy = 1000;
      let correlation = 0;
      for (let i = 0; i < SPAN; i++) {
        neighbourEnergy += neighbour[i] * neighbour[i];
        correlation += neighbour[i] * excitation[start + i];
      }
      const likeness = correlation > 0 ? (correlation * correlation) / (neighbourEnergy * (energy + 1)) : 0;
      const share = (isShort ? 0.6 : side === 0 ? 0.7 : 0.3) * leastGain;
      const gain = (share * Math.sqrt((energy + 1) / neighbourEnergy)) / Math.max(leastGain, 1 - steepness * likeness);
      for (let i = 0; i < SPAN; i++) output[outputStart + i] += gain * neighbour[i];
    }
    let enhancedEnergy = 0;
    for (let i = 0; i < SPAN; i++) enhancedEnergy += output[outputStart + i] * output[outputStart + i];
    const scale = Math.sqrt(Math.max(1, 0.1 + energy / SPAN) / Math.max(1, 0.1 + enhancedEnergy / SPAN));
    if (scale < 1) for (let i = 0; i < SPAN; i++) output[outputStart + i] *= scale;
  }

  /** Fills `neighbour` from the best place, to a quarter sample, around `lag` samples back. */
  private findNeighbour(excitation: Float64Array, start: number, lag: number): void {
    const { correlations } = this;
    const earliest = start - lag - REACH;
    correlate(excitation, start, earliest, correlations);
    let best = -Infinity;
    let bestShift = 0;
    let bestOffset = 0;
    for (let shift = 0; shift < SHIFTS.length; shift += TAPS) {
      for (let offset = 0; offset < TAPS; offset++) {
        let correlation = 0;
        for (let tap = 0; tap < TAPS; tap++) correlation += SHIFTS[shift + tap] * correlations[offset + tap];
        if (correlation <= best) continue;
        best = correlation;
        bestShift = shift;
        bestOffset = offset;
      }
    }
    interpolate(excitation, earliest + bestOffset - REACH, bestShift, this.neighbour);
  }
}

// Both kernels slide seven samples through locals, which loads each of them once instead of seven times.

// prettier-ignore
function correlate(x: Float64Array, start: number, from: number, correlations: Float64Array): void {
  let c0 = 0, c1 = 0, c2 = 0, c3 = 0, c4 = 0, c5 = 0, c6 = 0;
  let x0 = x[from], x1 = x[from + 1], x2 = x[from + 2], x3 = x[from + 3], x4 = x[from + 4], x5 = x[from + 5];
  for (let i = 0; i < SPAN; i++) {
    const x6 = x[from + i + 6], y = x[start + i];
    c0 += y * x0; c1 += y * x1; c2 += y * x2; c3 += y * x3; c4 += y * x4; c5 += y * x5; c6 += y * x6;
    x0 = x1; x1 = x2; x2 = x3; x3 = x4; x4 = x5; x5 = x6;
  }
  correlations[REACH] = c0; correlations[REACH + 1] = c1; correlations[REACH + 2] = c2; correlations[REACH + 3] = c3;
  correlations[REACH + 4] = c4; correlations[REACH + 5] = c5; correlations[REACH + 6] = c6;
}

// prettier-ignore
function interpolate(x: Float64Array, from: number, shift: number, output: Float64Array): void {
  const h0 = SHIFTS[shift], h1 = SHIFTS[shift + 1], h2 = SHIFTS[shift + 2], h3 = SHIFTS[shift + 3];
  const h4 = SHIFTS[shift + 4], h5 = SHIFTS[shift + 5], h6 = SHIFTS[shift + 6];
  let x0 = x[from], x1 = x[from + 1], x2 = x[from + 2], x3 = x[from + 3], x4 = x[from + 4], x5 = x[from + 5];
  for (let i = 0; i < SPAN; i++) {
    const x6 = x[from + i + 6];
    output[i] = h0 * x0 + h1 * x1 + h2 * x2 + h3 * x3 + h4 * x4 + h5 * x5 + h6 * x6;
    x0 = x1; x1 = x2; x2 = x3; x3 = x4; x4 = x5; x5 = x6;
  }
}
