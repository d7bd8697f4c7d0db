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
    this.runChain(input, length, 0);
    this.runChain(input, length, 1);
    const step = kilohertz >> 2;
    let from = HISTORY - TAPS - 2 * EXTRA_DELAYS[bandwidth];
    for (let to = at, end = at + (length * 48) / kilohertz, sixths = 0; to < end; to++) {
      let sum = 0;
      for (let k = 0, tap = sixths * TAPS; k < TAPS; k += 2, tap += 2) {
        sum += INTERPOLATORS[tap] * doubled[from + k] + INTERPOLATORS[tap + 1] * doubled[from + k + 1];
      }
      output[to] = sum;
      sixths += step;
      if (sixths >= 6) {
        sixths -= 6;
        from++;
      }
    }
    doubled.copyWithin(0, 2 * length, 2 * length + HISTORY);
  }

  private runChain(input: Float32Array, length: number, parity: number): void {
    const { states, doubled } = this;
    for (let i = 0; i < length; i++) {
      let sample = input[i] + TINY;
      for (let section = 3 * parity; section < 3 * parity + 3; section++) {
        const change = ALL_PASS[section] * (sample - states[section]);
        const passed = states[section] + change;
        states[section] = sample + change;
        sample = passed;
      }
      doubled[HISTORY + 2 * i + parity] = sample;
    }
  }
}
