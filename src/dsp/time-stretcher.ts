import { allocatePlanes, copySamples } from './planes';

const GRAIN_SECONDS = 0.024;
/** Half a period of the lowest pitch that stays intact, about 40 Hz. */
const SEARCH_SECONDS = 0.012;
/** The coarse search looks at the signal about this many times a second. */
const COARSE_RATE = 11_000;
export const SLOWEST_SPEED = 0.5;
export const FASTEST_SPEED = 3;

export interface StereoSource {
  /** Writes exactly `frames` frames from index 0. */
  render(out: Float32Array[], frames: number): void;
}

/**
 * Changes speed and keeps pitch, by overlapping grains where their waveforms agree best (WSOLA).
 * At speed 1 it hands back what it holds and then steps aside, so the sound is untouched.
 */
export class TimeStretcher implements StereoSource {
  speed = 1;
  private readonly grainFrames: number;
  private readonly reach: number;
  private readonly stride: number;
  private readonly rise: Float32Array;
  private readonly input: Float32Array[];
  private readonly piece: Float32Array[];
  private readonly grain: Float32Array[];
  private filled = 0;
  /** Where the last grain's own continuation lies in `input`, and where the speed says that the next should start. */
  private continuation = 0;
  private nominal = 0;
  private grainLength = 0;
  private grainRead = 0;

  constructor(
    private readonly source: StereoSource,
    sampleRate: number,
    largestRender: number,
  ) {
    this.grainFrames = Math.round(GRAIN_SECONDS * sampleRate);
    this.reach = Math.round(SEARCH_SECONDS * sampleRate);
    this.stride = Math.max(1, Math.round(sampleRate / COARSE_RATE));
    this.rise = Float32Array.from(
      { length: this.grainFrames },
      (_, i) => Math.sin(((Math.PI / 2) * i) / this.grainFrames) ** 2,
    );
    this.input = allocatePlanes(2, (FASTEST_SPEED + 3) * this.grainFrames + 4 * this.reach);
    this.piece = allocatePlanes(2, largestRender);
    this.grain = allocatePlanes(2, this.grainFrames);
  }

  render(out: Float32Array[], frames: number): void {
    if (this.speed === 1 && this.filled === 0 && this.grainRead === this.grainLength)
      return this.source.render(out, frames);
    for (let done = 0; done < frames;) {
      if (this.grainRead === this.grainLength) {
        this.grainRead = 0;
        this.grainLength = this.speed === 1 ? this.passOn(frames - done) : this.overlapNextGrain();
      }
      const count = Math.min(frames - done, this.grainLength - this.grainRead);
      for (let side = 0; side < 2; side++) copySamples(this.grain[side], this.grainRead, out[side], done, count);
      this.grainRead += count;
      done += count;
    }
  }

  reset(): void {
    this.filled = this.continuation = this.nominal = this.grainLength = this.grainRead = 0;
  }

  private passOn(wanted: number): number {
    const count = Math.min(wanted, this.grainFrames);
    this.fillTo(this.continuation + count);
    for (let side = 0; side < 2; side++) copySamples(this.input[side], this.continuation, this.grain[side], 0, count);
    this.nominal = this.continuation += count;
    this.discard(this.continuation);
    return count;
  }

  private overlapNextGrain(): number {
    const { grainFrames, reach, stride, rise, continuation } = this;
    const nominal = Math.round(this.nominal);
    const [earliest, latest] = [Math.max(0, nominal - reach), nominal + reach];
    this.fillTo(Math.max(latest, continuation) + grainFrames);
    const coarse = this.bestMatch(earliest, latest, stride);
    const start = this.bestMatch(Math.max(earliest, coarse - stride), Math.min(latest, coarse + stride), 1);
    for (let side = 0; side < 2; side++) {
      const samples = this.input[side];
      const grain = this.grain[side];
      for (let i = 0; i < grainFrames; i++) {
        grain[i] = samples[continuation + i] + rise[i] * (samples[start + i] - samples[continuation + i]);
      }
    }
    this.continuation = start + grainFrames;
    this.nominal += grainFrames * this.speed;
    this.discard(Math.max(0, Math.min(this.continuation, Math.floor(this.nominal) - reach)));
    return grainFrames;
  }

  private bestMatch(earliest: number, latest: number, step: number): number {
    const { grainFrames, stride, continuation } = this;
    const left = this.input[0];
    const right = this.input[1];
    let best = earliest;
    let bestScore = -Infinity;
    for (let start = earliest; start <= latest; start += step) {
      let agreement = 0;
      let energy = 1e-12;
      for (let i = 0; i < grainFrames; i += stride) {
        const candidate = left[start + i] + right[start + i];
        agreement += candidate * (left[continuation + i] + right[continuation + i]);
        energy += candidate * candidate;
      }
      const score = agreement / Math.sqrt(energy);
      if (score > bestScore) {
        bestScore = score;
        best = start;
      }
    }
    return best;
  }

  private fillTo(length: number): void {
    while (this.filled < length) {
      const count = Math.min(length - this.filled, this.piece[0].length);
      this.source.render(this.piece, count);
      for (let side = 0; side < 2; side++) copySamples(this.piece[side], 0, this.input[side], this.filled, count);
      this.filled += count;
    }
  }

  private discard(frames: number): void {
    for (let side = 0; side < 2; side++) this.input[side].copyWithin(0, frames, this.filled);
    this.filled -= frames;
    this.continuation -= frames;
    this.nominal -= frames;
  }
}
