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
/** The three all-pass links delay by 3, 4 and 5 rows. */
const LONGEST_LINK = 5;
const LINE_ROW = 6;
const LINK_FRACTIONS = [0.43, 0.75, 0.347];
const LINK_GAINS = [0.65143905753106, 0.56471812200776, 0.48954165955695];
const DECAY_SLOPE = 0.05;

const fractionalDelay = (fraction: number, centre: number): number[] => [
  Math.cos(Math.PI * fraction * centre),
  -Math.sin(Math.PI * fraction * centre),
];

function allPassWeights(centre: number, decay: number): Float64Array {
  return Float64Array.from([
    ...fractionalDelay(INPUT_FRACTION, centre),
    ...LINK_FRACTIONS.flatMap((fraction, i) => [...fractionalDelay(fraction, centre), decay * LINK_GAINS[i]]),
  ]);
}

/** One hybrid band's recent samples, and the decorrelator that makes its diffuse twin (section 8.6.4.5). */
export class BandSignal {
  /** Complex. */
  readonly samples: Float64Array;
  readonly diffuse: Float64Array;
  readonly diffuseStart: number;
  /** The all-pass links' delay lines, side by side. */
  private readonly line: Float64Array;
  /** The input's turn, then each link's turn and gain. */
  private readonly weights: Float64Array;

  /** @param damping How many bands it lies above the last undamped one. */
  constructor(
    readonly band: HybridBand,
    damping: number,
    private readonly rows: number,
  ) {
    const decay = Math.max(0, Math.min(1, 1 - DECAY_SLOPE * damping));
    this.samples = new Float64Array(2 * (HISTORY + rows));
    const isAllPass = band.subband < ALL_PASS_END;
    this.line = new Float64Array(isAllPass ? LINE_ROW * (LONGEST_LINK + rows) : 0);
    this.diffuse = isAllPass ? new Float64Array(2 * rows) : this.samples;
    this.diffuseStart = isAllPass ? 0 : FRAME_START - 2 * (band.subband < LONG_DELAY_END ? HISTORY : 1);
    this.weights = isAllPass ? allPassWeights(band.centre, decay) : new Float64Array(0);
  }

  /** Takes the next frame of an unsplit subband, and adds each row's power to `powers` from `row` on. */
  take({ re, im }: Subbands, powers: Float64Array, row: number): void {
    const { samples } = this;
    samples.copyWithin(0, 2 * this.rows);
    for (let at = FRAME_START, i = this.band.subband; at < samples.length; at += 2, i += ROW) {
      const real = (samples[at] = re[i]);
      const imaginary = (samples[at + 1] = im[i]);
      powers[row++] += real * real + imaginary * imaginary;
    }
  }

  /** The same for a part of a split subband, whose complex samples start HYBRID_REACH rows early. */
  filter(input: Float64Array, taps: Float64Array, powers: Float64Array, row: number): void {
    const { samples } = this;
    const length = 2 * this.rows;
    const middle = taps[2 * HYBRID_REACH];
    samples.copyWithin(0, length);
    for (let i = 0; i < length; i++) samples[FRAME_START + i] = middle * input[2 * HYBRID_REACH + i];
    // The later taps are the conjugates of the earlier ones, and half of a two-way split's are zero.
    for (let tap = 0; tap < 2 * HYBRID_REACH; tap += 2) {
      const tapRe = taps[tap];
      const tapIm = taps[tap + 1];
      if (tapRe === 0 && tapIm === 0) continue;
      for (let at = FRAME_START, early = tap, late = 4 * HYBRID_REACH - tap; at < samples.length; at += 2) {
        const earlyRe = input[early++];
        const earlyIm = input[early++];
        const lateRe = input[late++];
        const lateIm = input[late++];
        samples[at] += tapRe * (earlyRe + lateRe) - tapIm * (earlyIm - lateIm);
        samples[at + 1] += tapRe * (earlyIm + lateIm) + tapIm * (earlyRe - lateRe);
      }
    }
    for (let at = FRAME_START; at < samples.length; at += 2) {
      powers[row++] += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
    }
  }

  /** The diffuse twin is then in `diffuse`, from `diffuseStart` on. A plain delay needs no work. */
  decorrelate(): void {
    const { samples, weights, diffuse, line } = this;
    if (diffuse === samples) return;
    // prettier-ignore
    const inputRe = weights[0], inputIm = weights[1], turn1Re = weights[2], turn1Im = weights[3], gain1 = weights[4],
      turn2Re = weights[5], turn2Im = weights[6], gain2 = weights[7],
      turn3Re = weights[8], turn3Im = weights[9], gain3 = weights[10];
    line.copyWithin(0, LINE_ROW * this.rows);
    for (let i = 0, at = LINE_ROW * LONGEST_LINK; i < diffuse.length; i += 2, at += LINE_ROW) {
      let pastRe = samples[FRAME_START - 2 * INPUT_DELAY + i];
      let pastIm = samples[FRAME_START - 2 * INPUT_DELAY + i + 1];
      const re0 = pastRe * inputRe - pastIm * inputIm;
      const im0 = pastRe * inputIm + pastIm * inputRe;
      pastRe = line[at - 3 * LINE_ROW];
      pastIm = line[at - 3 * LINE_ROW + 1];
      const re1 = pastRe * turn1Re - pastIm * turn1Im - gain1 * re0;
      const im1 = pastRe * turn1Im + pastIm * turn1Re - gain1 * im0;
      line[at] = re0 + gain1 * re1;
      line[at + 1] = im0 + gain1 * im1;
      pastRe = line[at - 4 * LINE_ROW + 2];
      pastIm = line[at - 4 * LINE_ROW + 3];
      const re2 = pastRe * turn2Re - pastIm * turn2Im - gain2 * re1;
      const im2 = pastRe * turn2Im + pastIm * turn2Re - gain2 * im1;
      line[at + 2] = re1 + gain2 * re2;
      line[at + 3] = im1 + gain2 * im2;
      pastRe = line[at - 5 * LINE_ROW + 4];
      pastIm = line[at - 5 * LINE_ROW + 5];
      const re3 = pastRe * turn3Re - pastIm * turn3Im - gain3 * re2;
      const im3 = pastRe * turn3Im + pastIm * turn3Re - gain3 * im2;
      line[at + 4] = re2 + gain3 * re3;
      line[at + 5] = im2 + gain3 * im3;
      diffuse[i] = re3;
      diffuse[i + 1] = im3;
    }
    // Left alone in silence, the lines would decay into denormal numbers, which are slow.
    if (Math.abs(diffuse[0]) + Math.abs(diffuse[1]) < 1e-100) {
      for (let i = LINE_ROW * this.rows; i < line.length; i++) if (Math.abs(line[i]) < 1e-100) line[i] = 0;
    }
  }

  clear(): void {
    this.samples.fill(0);
    this.line.fill(0);
  }
}
