import { ROW, type Subbands } from '../sbr/qmf';
import { HYBRID_TAPS, type HybridBand } from './hybrid-bands';

/** Rows of a band's past that are kept: the longest plain delay. */
const HISTORY = 14;
/** Where the frame starts in a band's samples. */
export const FRAME_START = 2 * HISTORY;
/** Rows that a hybrid filter looks back, and ahead. */
export const HYBRID_REACH = (HYBRID_TAPS - 1) / 2;

/** Subbands below the first get all-pass filters; those below the second a long delay, and the rest a short one. */
const ALL_PASS_END = 23,
  LONG_DELAY_END = 35;
const INPUT_DELAY = 2;
const INPUT_FRACTION = 0.39;
const LINK_DELAYS = [3, 4, 5];
const LINK_FRACTIONS = [0.43, 0.75, 0.347];
const LINK_GAINS = [0.65143905753106, 0.56471812200776, 0.48954165955695];
const DECAY_SLOPE = 0.05;

const fractionalDelay = (fraction: number, centre: number): number[] => [
  Math.cos(Math.PI * fraction * centre),
  -Math.sin(Math.PI * fraction * centre),
];

/** One hybrid band's recent samples, and the decorrelator that makes its diffuse twin (section 8.6.4.5). */
export class BandSignal {
  /** Complex. */
  readonly samples: Float32Array;
  /** Each all-pass link's delay line, followed by room for a frame. */
  private readonly links: Float32Array[];
  /** The input's turn, then each link's turn and gain. */
  private readonly weights: Float64Array;

  /** @param damping How many bands it lies above the last undamped one. */
  constructor(
    readonly band: HybridBand,
    damping: number,
    private readonly rows: number,
  ) {
    const decay = Math.max(0, Math.min(1, 1 - DECAY_SLOPE * damping));
    this.samples = new Float32Array(2 * (HISTORY + rows));
    this.links = band.subband < ALL_PASS_END ? LINK_DELAYS.map((delay) => new Float32Array(2 * (delay + rows))) : [];
    this.weights = Float64Array.from([
      ...fractionalDelay(INPUT_FRACTION, band.centre),
      ...LINK_FRACTIONS.flatMap((fraction, i) => [...fractionalDelay(fraction, band.centre), decay * LINK_GAINS[i]]),
    ]);
  }

  /** Takes the next frame of an unsplit subband. */
  take({ re, im }: Subbands): void {
    const { samples } = this;
    samples.copyWithin(0, 2 * this.rows);
    for (let at = FRAME_START, i = this.band.subband; at < samples.length; at += 2, i += ROW) {
      samples[at] = re[i];
      samples[at + 1] = im[i];
    }
  }

  /** Takes the next frame from its subband's complex samples, which start HYBRID_REACH rows early. */
  filter(input: Float32Array, taps: Float64Array): void {
    const { samples } = this;
    samples.copyWithin(0, 2 * this.rows);
    for (let at = FRAME_START, centre = 2 * HYBRID_REACH; at < samples.length; at += 2, centre += 2) {
      let re = taps[2 * HYBRID_REACH] * input[centre];
      let im = taps[2 * HYBRID_REACH] * input[centre + 1];
      // The later taps are the conjugates of the earlier ones, which halves the products.
      for (let t = 0, early = centre - 2 * HYBRID_REACH, late = centre + 2 * HYBRID_REACH; early < centre; t += 2) {
        re += taps[t] * (input[early] + input[late]) - taps[t + 1] * (input[early + 1] - input[late + 1]);
        im += taps[t] * (input[early + 1] + input[late + 1]) + taps[t + 1] * (input[early] - input[late]);
        early += 2;
        late -= 2;
      }
      samples[at] = re;
      samples[at + 1] = im;
    }
  }

  addPower(powers: Float64Array, start: number): void {
    const { samples } = this;
    for (let at = FRAME_START, i = start; at < samples.length; at += 2, i++) {
      powers[i] += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
    }
  }

  decorrelate(out: Float64Array): void {
    const { samples, weights, links } = this;
    if (links.length === 0) {
      const start = FRAME_START - 2 * (this.band.subband < LONG_DELAY_END ? HISTORY : 1);
      for (let i = 0; i < out.length; i++) out[i] = samples[start + i];
      return;
    }
    const turnRe = weights[0];
    const turnIm = weights[1];
    for (let i = 0, at = FRAME_START - 2 * INPUT_DELAY; i < out.length; i += 2, at += 2) {
      out[i] = samples[at] * turnRe - samples[at + 1] * turnIm;
      out[i + 1] = samples[at] * turnIm + samples[at + 1] * turnRe;
    }
    for (let link = 0; link < links.length; link++) this.passLink(link, out);
  }

  clear(): void {
    this.samples.fill(0);
    for (let link = 0; link < this.links.length; link++) this.links[link].fill(0);
  }

  private passLink(link: number, signal: Float64Array): void {
    const line = this.links[link];
    const turnRe = this.weights[2 + 3 * link];
    const turnIm = this.weights[3 + 3 * link];
    const gain = this.weights[4 + 3 * link];
    const delay = 2 * LINK_DELAYS[link];
    for (let i = 0; i < delay; i++) line[i] = line[signal.length + i];
    for (let i = 0; i < signal.length; i += 2) {
      const re = line[i] * turnRe - line[i + 1] * turnIm - gain * signal[i];
      const im = line[i] * turnIm + line[i + 1] * turnRe - gain * signal[i + 1];
      line[i + delay] = signal[i] + gain * re;
      line[i + delay + 1] = signal[i + 1] + gain * im;
      signal[i] = re;
      signal[i + 1] = im;
    }
  }
}
