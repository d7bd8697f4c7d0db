import type { Combination, SidModel } from './sid-models';

export const WAVE_STEPS = 0x1000;
const BITS = 12;
const TRIANGLE = 1;
const SAWTOOTH = 2;

const drags = new Float64Array(BITS);

/** Which of the bits of `value` survive in a combined waveform. */
function survivingBits(value: number, { reach, limit }: Combination): number {
  let fromBelow = 0;
  for (let bit = 0; bit < BITS; bit++) {
    drags[bit] = fromBelow;
    fromBelow = (fromBelow + (~(value >> bit) & 1)) * reach;
  }
  let survivors = value;
  let fromAbove = 0;
  for (let bit = BITS - 1; bit >= 0; bit--) {
    if (drags[bit] + fromAbove > limit) survivors &= ~(1 << bit);
    fromAbove = (fromAbove + (~(value >> bit) & 1)) * reach;
  }
  return survivors;
}

/**
 * The eight choices of triangle, sawtooth and pulse, one after another, with the pulse taken as high. Each value is
 * worked out when first needed: all at once would take longer than an audio callback may.
 */
export class SidWaveforms {
  private readonly values = new Int16Array(8 * WAVE_STEPS).fill(-1);

  constructor(private readonly model: SidModel) {}

  at(index: number): number {
    const value = this.values[index];
    return value >= 0 ? value : (this.values[index] = this.compute(index >> BITS, index % WAVE_STEPS));
  }

  private compute(waveform: number, phase: number): number {
    let value = waveform & SAWTOOTH ? phase : 0xfff;
    // Choosing the sawtooth also stops the triangle from folding.
    if (waveform & TRIANGLE) value &= (phase & 0x800 && !(waveform & SAWTOOTH) ? ~phase : phase) << 1;
    const isCombined = (waveform & (waveform - 1)) !== 0;
    if (!isCombined) return value;
    if (this.model.losesTopBit && waveform & SAWTOOTH) value &= 0x7ff;
    return survivingBits(value, this.model.combinations[waveform]);
  }
}
