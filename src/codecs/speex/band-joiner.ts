/** The first half of the symmetric low-pass filter that splits the bands. */
const HALF_PROTOTYPE = [
  3.596189e-5, -1.123515e-4, -1.104587e-4, 2.790277e-4, 2.298438e-4, -5.953563e-4, -3.823631e-4, 1.13826e-3,
  5.308539e-4, -1.986177e-3, -6.243724e-4, 3.235877e-3, 5.743159e-4, -4.989147e-3, -2.584767e-4, 7.367171e-3,
  -4.857935e-4, -0.01050689, 1.894714e-3, 0.01459396, -4.313674e-3, -0.01994365, 8.28756e-3, 0.02716055, -0.01485397,
  -0.03764973, 0.026447, 0.05543245, -0.05095487, -0.09779096, 0.1382363, 0.4600981,
];
const PROTOTYPE = Float64Array.from([...HALF_PROTOTYPE, ...HALF_PROTOTYPE.toReversed()], (tap) => 2 * tap);
const HISTORY = HALF_PROTOTYPE.length;

/** Adds eight of a phase's taps to every other output. Taps and past samples stay in locals, to save loads. */
// prettier-ignore
function addEightTaps(x: Float64Array, phase: number, age: number, output: Float64Array): void {
  const h = 2 * age + phase, first = HISTORY - age;
  const h0 = PROTOTYPE[h], h1 = PROTOTYPE[h + 2], h2 = PROTOTYPE[h + 4], h3 = PROTOTYPE[h + 6];
  const h4 = PROTOTYPE[h + 8], h5 = PROTOTYPE[h + 10], h6 = PROTOTYPE[h + 12], h7 = PROTOTYPE[h + 14];
  let x1 = x[first - 1], x2 = x[first - 2], x3 = x[first - 3], x4 = x[first - 4];
  let x5 = x[first - 5], x6 = x[first - 6], x7 = x[first - 7];
  for (let to = phase, from = first; to < output.length; to += 2, from++) {
    const x0 = x[from];
    output[to] += h0 * x0 + h1 * x1 + h2 * x2 + h3 * x3 + h4 * x4 + h5 * x5 + h6 * x6 + h7 * x7;
    x7 = x6; x6 = x5; x5 = x4; x4 = x3; x3 = x2; x2 = x1; x1 = x0;
  }
}

/** The quadrature mirror filter that joins a low and a high band into one at twice the rate. */
export class BandJoiner {
  /** Low minus high makes the even outputs, and low plus high the odd ones. */
  private readonly differences: Float64Array;
  private readonly sums: Float64Array;

  constructor(bandLength: number) {
    this.differences = new Float64Array(HISTORY + bandLength);
    this.sums = new Float64Array(HISTORY + bandLength);
  }

  join(low: Float64Array, high: Float64Array, output: Float64Array): void {
    const { differences, sums } = this;
    differences.copyWithin(0, low.length);
    sums.copyWithin(0, low.length);
    for (let i = 0; i < low.length; i++) {
      differences[HISTORY + i] = low[i] - high[i];
      sums[HISTORY + i] = low[i] + high[i];
    }
    output.fill(0);
    for (let age = 0; age < HISTORY; age += 8) {
      addEightTaps(differences, 0, age, output);
      addEightTaps(sums, 1, age, output);
    }
  }

  reset(): void {
    this.differences.fill(0);
    this.sums.fill(0);
  }
}
