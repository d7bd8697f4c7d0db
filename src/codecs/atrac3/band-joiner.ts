import { QMF_HALF } from './tables';

const TAPS = 24;
const HISTORY = TAPS - 1;
/** The even taps of the filter. It is symmetric, so the odd ones are the same backwards. */
const PHASE = Float64Array.from({ length: TAPS }, (_, i) => 2 * QMF_HALF[Math.min(2 * i, 47 - 2 * i)]);
const REVERSED_PHASE = PHASE.slice().reverse();

/** Writes every second sample. Four are made at once, so that each tap and each input is loaded once for all. */
function convolve(
  input: Float64Array,
  taps: Float64Array,
  count: number,
  output: Float32Array,
  outputStart: number,
): void {
  for (let i = 0, at = outputStart; i < count; i += 4, at += 8) {
    let a = input[i],
      b = input[i + 1],
      c = input[i + 2];
    let sum0 = 0,
      sum1 = 0,
      sum2 = 0,
      sum3 = 0;
    for (let k = 0; k < TAPS; k += 4) {
      const t0 = taps[k],
        t1 = taps[k + 1],
        t2 = taps[k + 2],
        t3 = taps[k + 3];
      const d = input[i + k + 3],
        e = input[i + k + 4],
        f = input[i + k + 5],
        g = input[i + k + 6];
      sum0 += a * t0 + b * t1 + c * t2 + d * t3;
      sum1 += b * t0 + c * t1 + d * t2 + e * t3;
      sum2 += c * t0 + d * t1 + e * t2 + f * t3;
      sum3 += d * t0 + e * t1 + f * t2 + g * t3;
      a = e;
      b = f;
      c = g;
    }
    output[at] = sum0;
    output[at + 2] = sum1;
    output[at + 4] = sum2;
    output[at + 6] = sum3;
  }
}

/** A quadrature mirror filter that makes one signal of twice the rate from a low band and a high one. */
export class BandJoiner {
  private readonly sums: Float64Array;
  private readonly differences: Float64Array;

  constructor(private readonly bandSamples: number) {
    this.sums = new Float64Array(HISTORY + bandSamples);
    this.differences = new Float64Array(HISTORY + bandSamples);
  }

  /** Works in place too. */
  join(input: Float32Array, lowStart: number, highStart: number, output: Float32Array, outputStart: number): void {
    const { sums, differences, bandSamples } = this;
    for (let i = 0; i < bandSamples; i++) {
      sums[HISTORY + i] = input[lowStart + i] + input[highStart + i];
      differences[HISTORY + i] = input[lowStart + i] - input[highStart + i];
    }
    convolve(differences, REVERSED_PHASE, bandSamples, output, outputStart);
    convolve(sums, PHASE, bandSamples, output, outputStart + 1);
    sums.copyWithin(0, bandSamples);
    differences.copyWithin(0, bandSamples);
  }

  clear(): void {
    this.sums.fill(0);
    this.differences.fill(0);
  }
}
