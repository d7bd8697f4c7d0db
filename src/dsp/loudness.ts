// Integrated loudness by ITU-R BS.1770.
import { Biquad, type BiquadCoefficients } from './biquad';
import { speakersOf } from './downmix';
import { TruePeakMeter } from './true-peak';

/** What ReplayGain 2 levels to. */
export const REFERENCE_LUFS = -18;

const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;
/** A block is 400 ms, and a new one starts every 100. */
const STEPS_PER_SECOND = 10;
const STEPS_PER_BLOCK = 4;
const LFE = 3;
const SURROUND_SPEAKERS = [4, 5, 8, 9, 10];
const SURROUND_WEIGHT = 1.41;

export interface Measurement {
  /** The weighted mean square of each block. */
  blocks: number[];
  /** Linear. */
  truePeak: number;
}

/** The standard gives its two filters for 48 kHz; these are their analogue prototypes, which serve any rate. */
function kWeighting(sampleRate: number): BiquadCoefficients[] {
  function poles(frequency: number, q: number): { k: number; a0: number; a1: number; a2: number } {
    const k = Math.tan(Math.PI * Math.min(0.49, frequency / sampleRate));
    const a0 = 1 + k / q + k * k;
    return { k, a0, a1: (2 * (k * k - 1)) / a0, a2: (1 - k / q + k * k) / a0 };
  }
  const shelfQ = 0.707175237;
  const { k, a0, a1, a2 } = poles(1681.974451, shelfQ);
  const high = 10 ** (3.999843854 / 20);
  const middle = (high ** 0.499666774 * k) / shelfQ;
  const highPass = poles(38.13547088, 0.500327037);
  return [
    { b0: (high + middle + k * k) / a0, b1: (2 * (k * k - high)) / a0, b2: (high - middle + k * k) / a0, a1, a2 },
    { b0: 1, b1: -2, b2: 1, a1: highPass.a1, a2: highPass.a2 },
  ];
}

export class LoudnessMeter {
  private readonly channels: { weight: number; filters: Biquad[]; peak: TruePeakMeter }[];
  private readonly stepFrames: number;
  /** The weighted sum of squares in each step. */
  private readonly steps: number[] = [];
  private frames = 0;
  private weighted = new Float32Array(0);

  constructor(sampleRate: number, channels: number, channelMask?: number) {
    this.stepFrames = Math.max(1, Math.round(sampleRate / STEPS_PER_SECOND));
    this.channels = speakersOf(channels, channelMask).map((speaker) => ({
      weight: speaker === LFE ? 0 : SURROUND_SPEAKERS.includes(speaker) ? SURROUND_WEIGHT : 1,
      filters: kWeighting(sampleRate).map((coefficients) => new Biquad(coefficients)),
      peak: new TruePeakMeter(),
    }));
  }

  add(planes: Float32Array[], frames: number): void {
    if (this.weighted.length < frames) this.weighted = new Float32Array(frames);
    const { weighted, steps, stepFrames } = this;
    this.channels.forEach(({ weight, filters, peak }, channel) => {
      peak.add(planes[channel], frames);
      weighted.set(planes[channel].subarray(0, frames));
      for (const filter of filters) filter.process(weighted, frames);
      for (let i = 0; i < frames;) {
        const step = Math.floor((this.frames + i) / stepFrames);
        const end = Math.min(frames, (step + 1) * stepFrames - this.frames);
        let sum = 0;
        for (; i < end; i++) sum += weighted[i] * weighted[i];
        steps[step] = (steps[step] ?? 0) + weight * sum;
      }
    });
    this.frames += frames;
  }

  finish(): Measurement {
    const length = Math.max(0, Math.floor(this.frames / this.stepFrames) - STEPS_PER_BLOCK + 1);
    const blocks = Array.from(
      { length },
      (_, first) => mean(this.steps.slice(first, first + STEPS_PER_BLOCK)) / this.stepFrames,
    );
    return { blocks, truePeak: Math.max(...this.channels.map(({ peak }) => peak.finish())) };
  }
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function toLufs(power: number): number {
  return -0.691 + 10 * Math.log10(power);
}

/** In LUFS; undefined for silence, and for less than one block of sound. */
export function integratedLoudness({ blocks }: Measurement): number | undefined {
  const audible = blocks.filter((power) => toLufs(power) > ABSOLUTE_GATE_LUFS);
  if (audible.length === 0) return undefined;
  const gate = toLufs(mean(audible)) + RELATIVE_GATE_LU;
  return toLufs(mean(audible.filter((power) => toLufs(power) > gate)));
}

/** An album is gated as one programme, not averaged over its tracks. */
export function joinMeasurements(measurements: Measurement[]): Measurement {
  return {
    blocks: measurements.flatMap(({ blocks }) => blocks),
    truePeak: measurements.reduce((highest, { truePeak }) => Math.max(highest, truePeak), 0),
  };
}
