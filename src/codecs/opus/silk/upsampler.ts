import { type Layout, LONGEST_FRAME } from './layout';

// The format fixes only the delay. These are the filters of RFC 6716's own decoder: encoders align CELT's band with
// their phase, which a linear-phase resampler of so short a delay cannot match.
/** Two chains of three all-pass sections give the even and the odd samples at twice the rate. */
const ALL_PASS = Float64Array.of(1746, 14986, 39083, 6854, 25769, 55542).map((weight) => weight / 65536);
const TAPS = 8;
/** Interpolators for the offsets that occur, by sixths of a doubled sample; scaled from 16 bits to ±1. */
// prettier-ignore
const INTERPOLATORS = Float64Array.from([
  [189, -600, 617, 30567, 2996, -1375, 425, -46],
  [0, 0, 0, 0, 0, 0, 0, 0],
  [-48, 758, -3956, 23973, 15143, -3957, 967, -107],
  [-99, 972, -4222, 18278, 21254, -4235, 905, -80],
  [-103, 896, -3487, 11950, 26341, -3350, 529, -4],
].flat(), (tap) => tap / 2 ** 30);
/** By bandwidth, in input samples: brings each rate's delay to what the encoder allows for. */
const EXTRA_DELAYS = [0, 4, 7];
const HISTORY = TAPS + 2 * Math.max(...EXTRA_DELAYS);
/** Keeps the all-pass sections out of the slow subnormal numbers during silence. */
const TINY = 1e-20;

/** All the outputs that have one offset, so that its taps are loaded once. */
// prettier-ignore
function interpolate(
  input: Float32Array, from: number, inputStride: number, sixths: number,
  output: Float32Array, start: number, outputStride: number, end: number,
): void {
  const at = sixths * TAPS;
  const t0 = INTERPOLATORS[at], t1 = INTERPOLATORS[at + 1], t2 = INTERPOLATORS[at + 2], t3 = INTERPOLATORS[at + 3];
  const t4 = INTERPOLATORS[at + 4], t5 = INTERPOLATORS[at + 5], t6 = INTERPOLATORS[at + 6], t7 = INTERPOLATORS[at + 7];
  for (let to = start, i = from; to < end; to += outputStride, i += inputStride) {
    output[to] =
      t0 * input[i] + t1 * input[i + 1] + (t2 * input[i + 2] + t3 * input[i + 3]) +
      (t4 * input[i + 4] + t5 * input[i + 5] + (t6 * input[i + 6] + t7 * input[i + 7]));
  }
}

/** Brings one channel from SILK's rate to 48 kHz. */
export class Upsampler {
  private readonly states = new Float64Array(ALL_PASS.length);
  private readonly doubled = new Float32Array(HISTORY + 2 * LONGEST_FRAME);

  reset(): void {
    this.states.fill(0);
    this.doubled.fill(0);
  }

  process(
    input: Float32Array,
    length: number,
    { bandwidth, kilohertz }: Layout,
    output: Float32Array,
    at: number,
  ): void {
    const { doubled } = this;
    this.double(input, length);
    // The offsets repeat after this many outputs, which lie `inputStride` doubled samples on.
    const step = kilohertz >> 2;
    const period = step % 2 === 0 ? 3 : 2;
    const inputStride = (period * step) / 6;
    const end = at + (length * 48) / kilohertz;
    for (let phase = 0; phase < period; phase++) {
      const sixths = phase * step;
      const from = HISTORY - TAPS - 2 * EXTRA_DELAYS[bandwidth] + ((sixths / 6) | 0);
      interpolate(doubled, from, inputStride, sixths % 6, output, at + phase, period, end);
    }
    doubled.copyWithin(0, 2 * length, 2 * length + HISTORY);
  }

  private double(input: Float32Array, length: number): void {
    const { states, doubled } = this;
    for (let parity = 0, at = 0; parity < 2; parity++, at += 3) {
      // prettier-ignore
      const weight1 = ALL_PASS[at], weight2 = ALL_PASS[at + 1], weight3 = ALL_PASS[at + 2];
      // prettier-ignore
      let state1 = states[at], state2 = states[at + 1], state3 = states[at + 2];
      for (let i = 0; i < length; i++) {
        const sample = input[i] + TINY;
        const first = state1 + weight1 * (sample - state1);
        const second = state2 + weight2 * (first - state2);
        const third = state3 + weight3 * (second - state3);
        state1 = sample + (first - state1);
        state2 = first + (second - state2);
        state3 = second + (third - state3);
        doubled[HISTORY + 2 * i + parity] = third;
      }
      states[at] = state1;
      states[at + 1] = state2;
      states[at + 2] = state3;
    }
  }
}
