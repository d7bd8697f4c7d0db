import { NARROW_SUBFRAME } from './config';

/** The excitation of the leanest mode: a train of pulses, mixed with noise according to how voiced the frame is. */
export class Vocoder {
  private period = 1;
  private voicing = 0;
  private pulseHeight = 0;
  private untilPulse = 0;
  /** The last pulse sample, the last noise sample, and the running mean. */
  private readonly memory = new Float64Array(3);

  tune(period: number, pitchGain: number, frameGain: number): void {
    this.period = period;
    this.voicing = Math.max(0, Math.min(1, 1.5 * (pitchGain - 0.2)));
    this.pulseHeight = Math.sqrt(2 * period) * this.voicing * frameGain;
  }

  /** Writes one subframe. */
  excite(noise: Float64Array, noiseStart: number, output: Float64Array, outputStart: number): void {
    const { memory, voicing } = this;
    for (let i = 0; i < NARROW_SUBFRAME; i++) {
      const pulse = this.untilPulse === 0 ? this.pulseHeight : 0;
      this.untilPulse = (this.untilPulse || this.period) - 1;
      const hiss = noise[noiseStart + i];
      const mixed = 0.7 * pulse + 0.3 * memory[0] + (1 - 0.85 * voicing) * hiss - 0.15 * voicing * memory[1];
      memory[0] = pulse;
      memory[1] = hiss;
      memory[2] += 0.2 * (mixed - memory[2]);
      output[outputStart + i] = mixed - memory[2];
    }
  }

  reset(): void {
    this.untilPulse = 0;
    this.memory.fill(0);
  }
}
