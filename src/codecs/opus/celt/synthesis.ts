import { Dct4 } from '../../../dsp/dct4';
import { overlapFolded, unfoldFlat } from '../../../dsp/imdct';
import { copySamples } from '../../../dsp/planes';
import { powerSineWindow } from '../../../dsp/windows';
import { type Frame, PostFilter } from './frame';
import { LONGEST_FRAME, SHORT_BLOCK } from './tables';

const WINDOW = powerSineWindow(SHORT_BLOCK);
export const CROSSFADE = WINDOW.map((value) => value * value);
const HALF_OVERLAP = SHORT_BLOCK / 2;
/** The post-filter's longest period and its outer tap. */
const HISTORY = 1024;
const STRENGTH_STEP = 3 / 32;
/** For each tap set, the weight at the period, and at one and two samples to either side. */
const TAPS = Float64Array.of(10048, 7112, 4248, 15200, 8784, 0, 26208, 3280, 0).map(
  (tap) => (STRENGTH_STEP * tap) / 32768,
);
const DEEMPHASIS = 27853 / 32768;
/** Keeps the recursion out of the slow subnormal numbers during silence. */
const TINY = 1e-30;

/** By scale. They keep nothing between calls, so all channels share them. */
const TRANSFORMS = [0, 1, 2, 3].map((scale) => new Dct4(SHORT_BLOCK << scale, 1 / 32768));
const folded = new Float32Array(LONGEST_FRAME);
/** The channel at hand: its history, then the frame. Copying that in and out costs less than the JIT gains by a constant. */
const samples = new Float32Array(HISTORY + LONGEST_FRAME);
/** By scale, the history that a frame leaves. */
const NEXT_HISTORIES = [0, 1, 2, 3].map((scale) => samples.subarray(SHORT_BLOCK << scale).subarray(0, HISTORY));

/** Filters one overlap's length while changing from one filter to another. */
// prettier-ignore
function changeFilter(start: number, from: PostFilter, to: PostFilter): void {
  const isSteady = from.strength === to.strength && from.period === to.period && from.tapSet === to.tapSet;
  if (isSteady || from.strength + to.strength === 0) return holdFilter(start, start + SHORT_BLOCK, to);
  const fromCentre = from.strength * TAPS[3 * from.tapSet], toCentre = to.strength * TAPS[3 * to.tapSet];
  const fromNear = from.strength * TAPS[3 * from.tapSet + 1], toNear = to.strength * TAPS[3 * to.tapSet + 1];
  const fromFar = from.strength * TAPS[3 * from.tapSet + 2], toFar = to.strength * TAPS[3 * to.tapSet + 2];
  // As below, each filter's five taps slide through locals.
  const a = start - from.period, b = start - to.period;
  let a0 = samples[a - 2], a1 = samples[a - 1], a2 = samples[a], a3 = samples[a + 1];
  let b0 = samples[b - 2], b1 = samples[b - 1], b2 = samples[b], b3 = samples[b + 1];
  for (let i = 0; i < SHORT_BLOCK; i++) {
    const a4 = samples[a + i + 2], b4 = samples[b + i + 2];
    const fading = fromCentre * a2 + fromNear * (a1 + a3) + fromFar * (a0 + a4);
    const rising = toCentre * b2 + toNear * (b1 + b3) + toFar * (b0 + b4);
    samples[start + i] += fading + CROSSFADE[i] * (rising - fading);
    a0 = a1; a1 = a2; a2 = a3; a3 = a4;
    b0 = b1; b1 = b2; b2 = b3; b3 = b4;
  }
}

function holdFilter(start: number, end: number, { period, strength, tapSet }: PostFilter): void {
  if (strength === 0) return;
  const centreWeight = strength * TAPS[3 * tapSet];
  const nearWeight = strength * TAPS[3 * tapSet + 1];
  const farWeight = strength * TAPS[3 * tapSet + 2];
  // The five taps slide through locals, so each sample is loaded once.
  let oldest = samples[start - period - 2];
  let older = samples[start - period - 1];
  let centre = samples[start - period];
  let newer = samples[start - period + 1];
  for (let i = start; i < end; i++) {
    const newest = samples[i - period + 2];
    samples[i] += centreWeight * centre + nearWeight * (older + newer) + farWeight * (oldest + newest);
    oldest = older;
    older = centre;
    centre = newer;
    newer = newest;
  }
}

/** From one channel's spectrum to its samples: inverse MDCT, post-filter, de-emphasis (RFC 6716 section 4.3.7). */
export class Synthesis {
  private readonly history = new Float32Array(HISTORY);
  /** What the last block leaves for the next overlap, still folded. */
  private readonly tail = new Float32Array(HALF_OVERLAP);
  private readonly olderFilter = new PostFilter();
  private readonly filter = new PostFilter();
  private lastOutput = TINY;

  reset(): void {
    this.history.fill(0);
    this.tail.fill(0);
    this.olderFilter.strength = this.filter.strength = 0;
    this.lastOutput = TINY;
  }

  /** Adds the frame to `output` from index `at`. */
  add(spectrum: Float32Array, spectrumStart: number, frame: Frame, output: Float32Array, at: number): void {
    const length = SHORT_BLOCK << frame.scale;
    samples.set(this.history);
    if (frame.isTransient) {
      for (let block = 0, blocks = 1 << frame.scale; block < blocks; block++) {
        for (let i = 0; i < SHORT_BLOCK; i++) folded[i] = spectrum[spectrumStart + i * blocks + block];
        TRANSFORMS[0].transform(folded, 0, folded, 0);
        this.unfold(SHORT_BLOCK, HISTORY + block * SHORT_BLOCK);
      }
    } else {
      TRANSFORMS[frame.scale].transform(spectrum, spectrumStart, folded, 0);
      this.unfold(length, HISTORY);
    }
    this.postFilter(frame.postFilter, length);
    this.deemphasize(length, output, at);
    this.history.set(NEXT_HISTORIES[frame.scale]);
  }

  private unfold(length: number, start: number): void {
    const { tail } = this;
    overlapFolded(tail, 0, folded, length, WINDOW, samples, start);
    unfoldFlat(folded, length - HALF_OVERLAP - 1, samples, start + SHORT_BLOCK, length - SHORT_BLOCK);
    copySamples(folded, 0, tail, 0, HALF_OVERLAP);
  }

  /** A frame's filter takes over one short block late, which for the shortest frames is in the next one. */
  private postFilter(next: PostFilter, length: number): void {
    const { olderFilter, filter } = this;
    const second = HISTORY + SHORT_BLOCK;
    changeFilter(HISTORY, olderFilter, filter);
    if (length > SHORT_BLOCK) {
      changeFilter(second, filter, next);
      holdFilter(second + SHORT_BLOCK, HISTORY + length, next);
    }
    olderFilter.copy(length > SHORT_BLOCK ? next : filter);
    filter.copy(next);
  }

  private deemphasize(length: number, output: Float32Array, at: number): void {
    let last = this.lastOutput;
    // Two samples a turn halve the chain of operations that wait for each other.
    for (let i = 0; i < length; i += 2) {
      const first = samples[HISTORY + i] + TINY;
      output[at + i] += first + DEEMPHASIS * last;
      last = samples[HISTORY + i + 1] + DEEMPHASIS * first + DEEMPHASIS * DEEMPHASIS * last;
      output[at + i + 1] += last;
    }
    this.lastOutput = last;
  }
}
