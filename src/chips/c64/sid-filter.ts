import type { SidModel } from './sid-models';

const LOW_PASS = 0x10;
const BAND_PASS = 0x20;
const HIGH_PASS = 0x40;
/** Added to the input, so that the states never decay into denormal numbers, which are slow. */
const BIAS = 1e-9;

/** The SID's two-integrator filter, in a form that stays stable and in tune up to the highest cutoff. */
export class SidFilter {
  /** The mode and volume register. */
  mode = 0;
  private integratorGain = 0.5;
  private damping = 0.5;
  private loopGain = 0.5;
  private bandState = BIAS;
  private lowState = BIAS;

  constructor(
    private readonly model: SidModel,
    private readonly tickRate: number,
  ) {}

  /** @param cutoff 0 to 2047. */
  tune(cutoff: number, resonance: number): void {
    const { cutoffCurve, damping } = this.model;
    const position = (cutoff * (cutoffCurve.length - 1)) / 2048;
    const index = position | 0;
    const hertz = cutoffCurve[index] + (position - index) * (cutoffCurve[index + 1] - cutoffCurve[index]);
    this.integratorGain = Math.tan((Math.PI * hertz) / this.tickRate);
    this.damping = damping[0] * (damping[1] / damping[0]) ** (resonance / 15);
    this.loopGain = 1 / (1 + this.integratorGain * (this.integratorGain + this.damping));
  }

  /** Takes and gives whole numbers, which are never boxed. */
  nextSample(input: number): number {
    const { integratorGain: gain, mode } = this;
    const high = (input + BIAS - (this.damping + gain) * this.bandState - this.lowState) * this.loopGain;
    const band = this.bandState + gain * high;
    const low = this.lowState + gain * band;
    this.bandState = band + gain * high;
    this.lowState = low + gain * band;
    // Each stage inverts.
    const sum = (mode & BAND_PASS ? band : 0) - (mode & LOW_PASS ? low : 0) - (mode & HIGH_PASS ? high : 0);
    return (sum * this.model.filterGain) | 0;
  }
}
