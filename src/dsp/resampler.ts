import { allocatePlanes, copySamples } from './planes';
import { kaiser } from './windows';

// Flat to 91% of the lower Nyquist frequency (20 kHz at 44.1), and about 110 dB down from that frequency on.
const TAPS_AT_UNITY = 160;
const KAISER_BETA = 11.2;
const CUTOFF = 0.954;
/** Enough for every pair of usual rates to have exact phases, and for interpolated ones to stay below -105 dB. */
const MOST_PHASES = 640;

/** Plain data, so that a worker can design it and spare the audio thread. */
export interface ResamplingFilter {
  /** The two rates in lowest terms. */
  inputStep: number;
  outputStep: number;
  taps: number;
  phases: number;
  /** `phases + 1` rows of `taps`. */
  weights: Float32Array;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function designResamplingFilter(fromRate: number, toRate: number): ResamplingFilter {
  const divisor = greatestCommonDivisor(Math.round(fromRate), toRate);
  const outputStep = toRate / divisor;
  const narrowing = Math.min(1, toRate / fromRate);
  const half = 2 * Math.ceil(TAPS_AT_UNITY / 4 / narrowing);
  const taps = 2 * half;
  const phases = Math.min(outputStep, Math.ceil(MOST_PHASES * narrowing));
  const weights = new Float32Array((phases + 1) * taps);
  const cutoff = CUTOFF * narrowing;
  // The table reads the same backwards, so half of it is enough to compute.
  for (let i = 0; i < weights.length / 2; i++) {
    const time = (i % taps) - (half - 1) - Math.floor(i / taps) / phases;
    const sinc = time === 0 ? cutoff : Math.sin(Math.PI * cutoff * time) / (Math.PI * time);
    weights[i] = weights[weights.length - 1 - i] = sinc * kaiser(time / half, KAISER_BETA);
  }
  return { inputStep: Math.round(fromRate) / divisor, outputStep, taps, phases, weights };
}

/** A streaming windowed-sinc resampler with no delay: output frame 0 is the instant of input frame 0. */
export class Resampler {
  private readonly history: Float32Array[];
  private filled: number;
  /** The first input under the filter for the next output, and the fraction of a frame past it in `outputStep`s. */
  private start = 0;
  private fraction = 0;
  private readonly sums = new Float64Array(2);

  constructor(
    private readonly filter: ResamplingFilter,
    channels: number,
    largestWrite: number,
  ) {
    this.history = allocatePlanes(channels, 2 * filter.taps + 4 * largestWrite);
    this.filled = filter.taps / 2 - 1;
  }

  /** Only after `read` has returned 0. */
  write(planes: Float32Array[], frames: number): void {
    this.makeRoom(frames);
    for (let channel = 0; channel < this.history.length; channel++) {
      copySamples(planes[channel], 0, this.history[channel], this.filled, frames);
    }
    this.filled += frames;
  }

  /** Lets `read` reach the last input. Only after `read` has returned 0. */
  end(): void {
    const frames = this.filter.taps / 2;
    this.makeRoom(frames);
    for (const samples of this.history) samples.fill(0, this.filled, this.filled + frames);
    this.filled += frames;
  }

  read(out: Float32Array[], frames: number): number {
    const { inputStep, outputStep, taps, phases } = this.filter;
    const { history, sums } = this;
    let count = 0;
    for (; count < frames && this.start + taps <= this.filled; count++) {
      const place = (this.fraction * phases) / outputStep;
      const phase = Math.floor(place);
      const between = place - phase;
      for (let first = 0; first < history.length; first += 2) {
        const second = Math.min(first + 1, history.length - 1);
        this.convolve(history[first], history[second], phase * taps);
        let a = sums[0];
        let b = sums[1];
        if (between > 0) {
          this.convolve(history[first], history[second], (phase + 1) * taps);
          a += between * (sums[0] - a);
          b += between * (sums[1] - b);
        }
        out[first][count] = a;
        out[second][count] = b;
      }
      this.fraction += inputStep;
      this.start += Math.floor(this.fraction / outputStep);
      this.fraction %= outputStep;
    }
    return count;
  }

  /** Two channels share each weight's load, and two sums a channel hide the latency of addition. */
  private convolve(first: Float32Array, second: Float32Array, row: number): void {
    const { taps, weights } = this.filter;
    let firstEven = 0;
    let firstOdd = 0;
    let secondEven = 0;
    let secondOdd = 0;
    for (let w = row, i = this.start, end = row + taps; w < end; w += 2, i += 2) {
      const even = weights[w];
      const odd = weights[w + 1];
      firstEven += even * first[i];
      firstOdd += odd * first[i + 1];
      secondEven += even * second[i];
      secondOdd += odd * second[i + 1];
    }
    this.sums[0] = firstEven + firstOdd;
    this.sums[1] = secondEven + secondOdd;
  }

  private makeRoom(frames: number): void {
    if (this.filled + frames <= this.history[0].length) return;
    for (const samples of this.history) samples.copyWithin(0, this.start, this.filled);
    this.filled -= this.start;
    this.start = 0;
  }
}
