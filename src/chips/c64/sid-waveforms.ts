import { type Combination, SID_MODELS, type SidModelName } from './sid-models';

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

function buildWaveforms(name: SidModelName): Uint16Array {
  const { combinations, losesTopBit } = SID_MODELS[name];
  const table = new Uint16Array(8 * WAVE_STEPS);
  for (let waveform = 0; waveform < 8; waveform++) {
    const combination = combinations[waveform] as Combination | undefined;
    for (let phase = 0; phase < WAVE_STEPS; phase++) {
      let value = waveform & SAWTOOTH ? phase : 0xfff;
      // Choosing the sawtooth also stops the triangle from folding.
      if (waveform & TRIANGLE) value &= (phase & 0x800 && !(waveform & SAWTOOTH) ? ~phase : phase) << 1;
      if (combination && losesTopBit && waveform & SAWTOOTH) value &= 0x7ff;
      table[waveform * WAVE_STEPS + phase] = combination && value ? survivingBits(value, combination) : value;
    }
  }
  return table;
}

const built: Partial<Record<SidModelName, Uint16Array>> = {};

/** The eight choices of triangle, sawtooth and pulse, one after another, with the pulse taken as high. */
export function waveformsOf(name: SidModelName): Uint16Array {
  return (built[name] ??= buildWaveforms(name));
}
