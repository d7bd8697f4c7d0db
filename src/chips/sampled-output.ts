import { DC_CUTOFF_HZ, KNEE, softenPeak } from '../dsp/step-synth';
import { type ChipOutput, SLICE_FRAMES } from './machine';

/** The output of a machine that makes samples itself, one a cycle. It removes DC and keeps peaks below full scale. */
export class SampledOutput implements ChipOutput {
  isMuted = false;
  readonly sliceCycles = SLICE_FRAMES;
  /** The machine puts the current slice here. It is cleared for each. */
  readonly samples = new Float32Array(SLICE_FRAMES);
  private readonly leak: number;
  private offset = 0;

  constructor(
    sampleRate: number,
    private readonly gain: number,
  ) {
    this.leak = 1 - Math.exp((-2 * Math.PI * DC_CUTOFF_HZ) / sampleRate);
  }

  endSlice(out: Float32Array): void {
    if (this.isMuted) return;
    const { samples, leak, gain } = this;
    const retention = 1 - leak;
    let offset = this.offset;
    for (let i = 0; i < SLICE_FRAMES; i++) {
      const sample = (samples[i] - offset) * gain;
      offset = offset * retention + samples[i] * leak;
      // Two stores: one value chosen from a call's result would be boxed for every sample.
      out[i] = sample;
      if (Math.abs(sample) > KNEE) out[i] = softenPeak(sample);
    }
    // An offset left to decay would become a denormal number, which is slow.
    this.offset = Math.abs(offset) < 1e-9 ? 0 : offset;
    samples.fill(0);
  }
}
