import { CHIP_SAMPLE_RATE } from '../../chips/machine';
import { type Instrument, LEAD_IN, type Stretch } from './instrument';
import { PAULA_CLOCK } from './periods';

const TAPS = 2 * (LEAD_IN + 1);
const PHASE_BITS = 10;
const FRACTION_BITS = 20;
const ONE = 1 << FRACTION_BITS;
const KERNEL_SCALE = 1 << 14;
/** What a byte of 128 comes to after interpolation. */
export const SAMPLER_FULL_SCALE = 128 * KERNEL_SCALE;
/** Nothing musical lies beyond, and a slice's steps must fit in 31 bits. */
const SHORTEST_PERIOD = 14;
/** Changes of volume and the ends of notes are spread over about a millisecond, which keeps them from clicking. */
const RAMP_FRAMES = 48;

/** A windowed sinc for each place between two bytes. @param cutoff In cycles a byte. */
function buildKernels(cutoff: number): Int16Array {
  const phases = 1 << PHASE_BITS;
  const kernels = new Int16Array(phases * TAPS);
  const weights = new Float64Array(TAPS);
  for (let phase = 0; phase < phases; phase++) {
    let sum = 0;
    for (let tap = 0; tap < TAPS; tap++) {
      const x = tap - LEAD_IN - (phase + 0.5) / phases;
      const cosine = Math.cos((2 * Math.PI * x) / TAPS);
      sum += weights[tap] = ((0.34 + 0.5 * cosine + 0.16 * cosine * cosine) * Math.sin(2 * Math.PI * cutoff * x)) / x;
    }
    for (let tap = 0; tap < TAPS; tap++) kernels[phase * TAPS + tap] = Math.round((KERNEL_SCALE * weights[tap]) / sum);
  }
  return kernels;
}

const FULL_BAND = buildKernels(0.48);
/** For notes so high that more than a byte passes in each frame. */
const HALF_BAND = buildKernels(0.24);

/** Plays one voice's samples into the mix, at the pitch and volume that its channel sets on each tick. */
export class Sampler {
  /** Whose loop comes when the current stretch ends. Changing it without a new note swaps samples, as on the Amiga. */
  queued: Instrument | undefined;
  private stretch: Stretch | undefined;
  private index = 0;
  private fraction = 0;
  private step = 0;
  /** Left and right, then the two at which the current ramp ends. */
  private readonly gains = new Float64Array(4);
  private rampLeft = 0;
  private volume = 0;
  private pan = 0;
  private isFresh = false;
  private lastSample = 0;
  /** Left and right of where a note was cut off, from which the output sinks to 0. */
  private readonly tail = new Float64Array(2);
  private tailLeft = 0;

  get isPlaying(): boolean {
    return this.stretch !== undefined;
  }

  /** An offset beyond the end goes straight to the loop. */
  start(instrument: Instrument | undefined, offset: number): void {
    this.leaveTail();
    this.queued = instrument;
    const isInside = instrument !== undefined && offset < instrument.attack.length;
    this.stretch = isInside ? instrument.attack : instrument?.loop;
    this.index = isInside ? offset : 0;
    this.fraction = 0;
    this.isFresh = true;
  }

  /** @param volume 0 to 64. @param pan 0 for left to 256 for right. */
  set(period: number, volume: number, pan: number): void {
    this.step = period > 0 ? ((ONE * PAULA_CLOCK) / CHIP_SAMPLE_RATE / Math.max(period, SHORTEST_PERIOD)) | 0 : 0;
    const { gains } = this;
    if (volume !== this.volume || pan !== this.pan) {
      this.volume = volume;
      this.pan = pan;
      gains[2] = (volume * (256 - pan)) / (64 * 256);
      gains[3] = (volume * pan) / (64 * 256);
      this.rampLeft = RAMP_FRAMES;
    }
    // A new note keeps the sharpness of its attack.
    if (this.isFresh) this.endRamp();
    this.isFresh = false;
  }

  mix(left: Float32Array, right: Float32Array, start: number, end: number): void {
    if (this.tailLeft > 0) this.mixTail(left, right, start, end);
    if (this.volume === 0 && this.rampLeft === 0) return this.pass(end - start);
    for (let done = start; done < end && this.stretch;) {
      const distance = (this.stretch.length - this.index) * ONE - this.fraction;
      let count = this.step * (end - done) <= distance ? end - done : Math.ceil(distance / this.step) | 0;
      if (this.rampLeft > 0) count = Math.min(count, this.rampLeft);
      this.mixRun(this.stretch.padded, left, right, done, done + count);
      done += count;
      this.turnCorner();
    }
  }

  /** Lets time pass without sound. */
  pass(frames: number): void {
    const fraction = this.fraction + this.step * frames;
    this.index += fraction >> FRACTION_BITS;
    this.fraction = fraction & (ONE - 1);
    this.lastSample = 0;
    this.endRamp();
    this.turnCorner();
  }

  private turnCorner(): void {
    if (!this.stretch || this.index < this.stretch.length) return;
    const beyond = this.index - this.stretch.length;
    this.stretch = this.queued?.loop;
    this.index = this.stretch ? beyond % this.stretch.length : 0;
    if (!this.stretch) this.lastSample = this.step = 0;
  }

  private mixRun(bytes: Int8Array, left: Float32Array, right: Float32Array, start: number, end: number): void {
    const { step, gains, rampLeft } = this;
    const kernels = step > 1.25 * ONE ? HALF_BAND : FULL_BAND;
    const leftSlope = rampLeft > 0 ? (gains[2] - gains[0]) / rampLeft : 0;
    const rightSlope = rampLeft > 0 ? (gains[3] - gains[1]) / rampLeft : 0;
    let leftGain = gains[0];
    let rightGain = gains[1];
    let { index, fraction } = this;
    let sample = 0;
    for (let i = start; i < end; i++) {
      const k = (fraction >> (FRACTION_BITS - PHASE_BITS)) * TAPS;
      // Integer products: converting eight bytes to floats would cost more than the sum.
      sample =
        (Math.imul(bytes[index], kernels[k]) +
          Math.imul(bytes[index + 1], kernels[k + 1]) +
          Math.imul(bytes[index + 2], kernels[k + 2]) +
          Math.imul(bytes[index + 3], kernels[k + 3]) +
          Math.imul(bytes[index + 4], kernels[k + 4]) +
          Math.imul(bytes[index + 5], kernels[k + 5]) +
          Math.imul(bytes[index + 6], kernels[k + 6]) +
          Math.imul(bytes[index + 7], kernels[k + 7])) |
        0;
      left[i] += sample * (leftGain += leftSlope);
      right[i] += sample * (rightGain += rightSlope);
      fraction = (fraction + step) | 0;
      index = (index + (fraction >> FRACTION_BITS)) | 0;
      fraction &= ONE - 1;
    }
    this.index = index;
    this.fraction = fraction;
    this.lastSample = sample;
    gains[0] = leftGain;
    gains[1] = rightGain;
    if (rampLeft > 0 && (this.rampLeft -= end - start) === 0) this.endRamp();
  }

  private endRamp(): void {
    this.gains[0] = this.gains[2];
    this.gains[1] = this.gains[3];
    this.rampLeft = 0;
  }

  private leaveTail(): void {
    if (this.lastSample === 0) return;
    this.tail[0] = (this.lastSample * this.gains[0]) / RAMP_FRAMES;
    this.tail[1] = (this.lastSample * this.gains[1]) / RAMP_FRAMES;
    this.tailLeft = RAMP_FRAMES;
    this.lastSample = 0;
  }

  private mixTail(left: Float32Array, right: Float32Array, start: number, end: number): void {
    for (let i = start; i < end && this.tailLeft > 0; i++, this.tailLeft--) {
      left[i] += this.tail[0] * this.tailLeft;
      right[i] += this.tail[1] * this.tailLeft;
    }
  }
}
