import type { BitReader } from '../../io/bit-reader';
import { SUBFRAMES } from './band';
import { addVector } from './code-book';
import type { LspStages } from './modes';

const HIGHEST_ORDER = 10;
/** Damps the resonances of the filter that comfort noise goes through. */
const BLUR = 0.93;

export interface EnvelopeShape {
  order: number;
  /** Before any book is added, the pairs stand at `first + i * spacing` radians. */
  first: number;
  spacing: number;
  /** The least distance between pairs, which keeps the filter stable. */
  margin: number;
}

/** A band's spectral envelope: line spectral pairs, and the all-pole filter that they describe. */
export class Envelope {
  /** The filter's inverse gain at 0 Hz, then at half the sample rate. */
  readonly responses = new Float64Array(2);
  private pairs: Float64Array;
  private previousPairs: Float64Array;
  private hasPrevious = false;
  private readonly blended: Float64Array;
  /** The two halves of the polynomial, each with a zero in front. */
  private readonly halves = [0, 1].map(() => new Float64Array(HIGHEST_ORDER + 2));
  private readonly coefficients = new Float64Array(HIGHEST_ORDER);
  private readonly blurred = new Float64Array(HIGHEST_ORDER);
  private readonly memory = new Float64Array(HIGHEST_ORDER);

  constructor(private readonly shape: EnvelopeShape) {
    this.pairs = new Float64Array(shape.order);
    this.previousPairs = new Float64Array(shape.order);
    this.blended = new Float64Array(shape.order);
  }

  read(bits: BitReader, stages: LspStages): void {
    const pairs = this.previousPairs;
    this.previousPairs = this.pairs;
    this.pairs = pairs;
    for (let i = 0; i < pairs.length; i++) pairs[i] = this.shape.first + i * this.shape.spacing;
    for (let stage = 0; stage < stages.length; stage++) addVector(bits, stages[stage].book, pairs, stages[stage].first);
    if (!this.hasPrevious) this.previousPairs.set(pairs);
    this.hasPrevious = true;
  }

  /** The next frame will not glide from this one. */
  interrupt(): void {
    this.hasPrevious = false;
  }

  reset(): void {
    this.interrupt();
    this.coefficients.fill(0);
    this.memory.fill(0);
  }

  /** Sets the filter to where it has glided by the given subframe. */
  moveTo(subframe: number): void {
    const { order } = this.shape;
    const { coefficients } = this;
    const sum = this.halves[0];
    const difference = this.halves[1];
    this.blend(subframe);
    this.expand(0, sum);
    this.expand(1, difference);
    let low = 1;
    let high = 1;
    for (let i = 0; i < order; i++) {
      // The sum has a root at half the rate besides, and the difference one at 0 Hz.
      const coefficient = 0.5 * (sum[i + 2] + sum[i + 1] + difference[i + 2] - difference[i + 1]);
      coefficients[i] = coefficient;
      low += coefficient;
      high += i & 1 ? coefficient : -coefficient;
    }
    this.responses[0] = low;
    this.responses[1] = high;
  }

  /** In place. */
  filter(samples: Float64Array, start: number, end: number): void {
    allPole(this.coefficients, this.memory, samples, start, end);
  }

  filterBlurred(samples: Float64Array): void {
    for (let i = 0, weight = BLUR; i < HIGHEST_ORDER; i++, weight *= BLUR)
      this.blurred[i] = weight * this.coefficients[i];
    allPole(this.blurred, this.memory, samples, 0, samples.length);
  }

  private blend(subframe: number): void {
    const { blended, pairs, previousPairs } = this;
    const { margin } = this.shape;
    const last = blended.length - 1;
    const share = (subframe + 1) / SUBFRAMES;
    for (let i = 0; i <= last; i++) blended[i] = previousPairs[i] + share * (pairs[i] - previousPairs[i]);
    blended[0] = Math.max(blended[0], margin);
    blended[last] = Math.min(blended[last], Math.PI - margin);
    for (let i = 1; i < last; i++) {
      const lifted = Math.max(blended[i], blended[i - 1] + margin);
      blended[i] = Math.min(lifted, 0.5 * (lifted + blended[i + 1] - margin));
    }
  }

  /** Multiplies out the polynomial whose roots are every other pair. */
  private expand(parity: number, polynomial: Float64Array): void {
    polynomial[1] = 1;
    for (let i = parity, top = 3; i < this.blended.length; i += 2, top += 2) {
      const middle = -2 * Math.cos(this.blended[i]);
      polynomial[top] = polynomial[top - 1] = 0;
      for (let k = top; k > 1; k--) polynomial[k] += middle * polynomial[k - 1] + polynomial[k - 2];
    }
  }
}

/** The transposed form, which the encoder assumes when the coefficients change. Its state stays in locals for speed. */
// prettier-ignore
function allPole(a: Float64Array, memory: Float64Array, samples: Float64Array, start: number, end: number): void {
  const a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7], a8 = a[8], a9 = a[9];
  let m0 = memory[0], m1 = memory[1], m2 = memory[2], m3 = memory[3], m4 = memory[4];
  let m5 = memory[5], m6 = memory[6], m7 = memory[7], m8 = memory[8], m9 = memory[9];
  for (let i = start; i < end; i++) {
    const y = samples[i] + m0;
    samples[i] = y;
    m0 = m1 - a0 * y; m1 = m2 - a1 * y; m2 = m3 - a2 * y; m3 = m4 - a3 * y; m4 = m5 - a4 * y;
    m5 = m6 - a5 * y; m6 = m7 - a6 * y; m7 = m8 - a7 * y; m8 = m9 - a8 * y; m9 = -a9 * y;
  }
  memory[0] = m0; memory[1] = m1; memory[2] = m2; memory[3] = m3; memory[4] = m4;
  memory[5] = m5; memory[6] = m6; memory[7] = m7; memory[8] = m8; memory[9] = m9;
}
