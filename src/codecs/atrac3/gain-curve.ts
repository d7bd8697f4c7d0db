import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';

const UNITY_LEVEL = 4;
const RAMP_SAMPLES = 8;
const GAINS = Float64Array.from({ length: 16 }, (_, level) => 2 ** (UNITY_LEVEL - level));
/** By the change of level, plus 15. */
const RAMP_RATIOS = Float64Array.from({ length: 31 }, (_, i) => 2 ** ((15 - i) / RAMP_SAMPLES));

/** Undoes the gain with which the encoder flattened an attack in one band: plateaus joined by short ramps. */
export class GainCurve {
  private count = 0;
  /** One more than `count`: every curve ends at unity. */
  private readonly levels = new Uint8Array(8).fill(UNITY_LEVEL);
  private readonly rampStarts = new Uint8Array(7);

  get firstGain(): number {
    return GAINS[this.levels[0]];
  }

  read(bits: BitReader): void {
    const { levels, rampStarts } = this;
    this.count = bits.read(3);
    for (let i = 0; i < this.count; i++) {
      levels[i] = bits.read(4);
      rampStarts[i] = bits.read(5) * RAMP_SAMPLES;
      if (i > 0 && rampStarts[i] <= rampStarts[i - 1])
        throw new CorruptDataError('ATRAC3: gain points are out of order');
    }
    levels[this.count] = UNITY_LEVEL;
  }

  clear(): void {
    this.count = 0;
    this.levels[0] = UNITY_LEVEL;
  }

  apply(samples: Float32Array, start: number): void {
    const { levels } = this;
    for (let point = 0, i = start; point < this.count; point++) {
      const rampStart = start + this.rampStarts[point];
      const ratio = RAMP_RATIOS[15 + levels[point + 1] - levels[point]];
      let gain = GAINS[levels[point]];
      for (; i < rampStart; i++) samples[i] *= gain;
      for (; i < rampStart + RAMP_SAMPLES; i++, gain *= ratio) samples[i] *= gain;
    }
  }
}
