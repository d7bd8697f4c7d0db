import { dct32 } from './dct32';
import { POLYPHASE_PROTOTYPE } from './polyphase-prototype';

export const SUBBANDS = 32;
/** A slot is one sample of every subband, and becomes 32 output samples. */
export const MOST_SLOTS = 36;

const PAST_SLOTS = 16;
const PAST = PAST_SLOTS * SUBBANDS;
const PHASES = 17;

function windowAt(tap: number): number {
  const sign = tap & 64 ? -1 : 1;
  return (sign * POLYPHASE_PROTOTYPE[Math.min(tap, 512 - tap)]) / 65536;
}

/**
 * Outputs `phase` and `32 - phase` of a slot weigh the same 16 DCT values: line `16 + phase` of the slots an even
 * distance back and line `16 - phase` of those an odd distance back. Each phase has 16 weights for either output.
 */
const WEIGHTS = new Float64Array(PHASES * 32);
for (let phase = 0; phase < PHASES; phase++) {
  for (let age = 0; age < 16; age++) {
    const isOdd = (age & 1) === 1;
    const near = isOdd ? -windowAt(32 * age + phase) : phase === 16 ? 0 : windowAt(32 * age + phase);
    WEIGHTS[32 * phase + age] = near;
    WEIGHTS[32 * phase + 16 + age] = phase % 16 === 0 ? near : -windowAt(32 * age + 32 - phase);
  }
}

/** Weights and past values stay in locals, so that two outputs cost two array loads instead of 48. */
// prettier-ignore
function filterPhase(lines: Float64Array, phase: number, end: number, output: Float32Array, outputStart: number): void {
  const w = 32 * phase;
  const n0 = WEIGHTS[w], n1 = WEIGHTS[w + 1], n2 = WEIGHTS[w + 2], n3 = WEIGHTS[w + 3];
  const n4 = WEIGHTS[w + 4], n5 = WEIGHTS[w + 5], n6 = WEIGHTS[w + 6], n7 = WEIGHTS[w + 7];
  const n8 = WEIGHTS[w + 8], n9 = WEIGHTS[w + 9], n10 = WEIGHTS[w + 10], n11 = WEIGHTS[w + 11];
  const n12 = WEIGHTS[w + 12], n13 = WEIGHTS[w + 13], n14 = WEIGHTS[w + 14], n15 = WEIGHTS[w + 15];
  const f0 = WEIGHTS[w + 16], f1 = WEIGHTS[w + 17], f2 = WEIGHTS[w + 18], f3 = WEIGHTS[w + 19];
  const f4 = WEIGHTS[w + 20], f5 = WEIGHTS[w + 21], f6 = WEIGHTS[w + 22], f7 = WEIGHTS[w + 23];
  const f8 = WEIGHTS[w + 24], f9 = WEIGHTS[w + 25], f10 = WEIGHTS[w + 26], f11 = WEIGHTS[w + 27];
  const f12 = WEIGHTS[w + 28], f13 = WEIGHTS[w + 29], f14 = WEIGHTS[w + 30], f15 = WEIGHTS[w + 31];
  const evenLine = PAST + ((16 + phase) & 31), oddLine = PAST - SUBBANDS + 16 - phase;
  const near = outputStart + phase, far = outputStart + ((32 - phase) & 31);
  for (let first = 0; first < 64; first += 32) {
    const even = evenLine + first, odd = oddLine + first;
    let v2 = lines[even - 64], v4 = lines[even - 128], v6 = lines[even - 192], v8 = lines[even - 256];
    let v10 = lines[even - 320], v12 = lines[even - 384], v14 = lines[even - 448];
    let v3 = lines[odd - 64], v5 = lines[odd - 128], v7 = lines[odd - 192], v9 = lines[odd - 256];
    let v11 = lines[odd - 320], v13 = lines[odd - 384], v15 = lines[odd - 448];
    for (let at = first; at < end; at += 64) {
      const v0 = lines[evenLine + at], v1 = lines[oddLine + at];
      output[near + at] =
        (v0 * n0 + v1 * n1 + v2 * n2 + v3 * n3 + v4 * n4 + v5 * n5 + v6 * n6 + v7 * n7) +
        (v8 * n8 + v9 * n9 + v10 * n10 + v11 * n11 + v12 * n12 + v13 * n13 + v14 * n14 + v15 * n15);
      output[far + at] =
        (v0 * f0 + v1 * f1 + v2 * f2 + v3 * f3 + v4 * f4 + v5 * f5 + v6 * f6 + v7 * f7) +
        (v8 * f8 + v9 * f9 + v10 * f10 + v11 * f11 + v12 * f12 + v13 * f13 + v14 * f14 + v15 * f15);
      v15 = v13; v14 = v12; v13 = v11; v12 = v10; v11 = v9; v10 = v8; v9 = v7;
      v8 = v6; v7 = v5; v6 = v4; v5 = v3; v4 = v2; v3 = v1; v2 = v0;
    }
  }
}

/** One channel of the 32-band synthesis filter of ISO/IEC 11172-3, which Musepack uses too. */
export class PolyphaseSynthesis {
  /** The DCT of each slot, the past ones first. */
  private readonly lines = new Float64Array((PAST_SLOTS + MOST_SLOTS) * SUBBANDS);

  /** @param subbands Slot after slot. */
  run(subbands: Float64Array, slots: number, output: Float32Array, outputStart = 0): void {
    const { lines } = this;
    const end = slots * SUBBANDS;
    for (let at = 0; at < end; at += SUBBANDS) dct32(subbands, at, lines, PAST + at);
    for (let phase = 0; phase < PHASES; phase++) filterPhase(lines, phase, end, output, outputStart);
    lines.copyWithin(0, end, end + PAST);
  }

  reset(): void {
    this.lines.fill(0);
  }
}
