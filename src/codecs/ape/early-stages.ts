// The prediction of versions before 3.95, in which each channel stands alone.
import { signOf } from '../../dsp/integer-planes';
import type { Stage } from './stage';

const { imul } = Math;
const SLIDE = 1024;

/** Counts zero as positive. */
const polarity = (value: number): number => (value >> 31) | 1;

/** Before 3.93: a sign-adaptive filter over its outputs, or over its inputs, that sits out the first samples. */
export class SignFilter implements Stage {
  private readonly weights: Int32Array;
  private readonly history: Int32Array;
  private oldest = 0;
  private seen = 0;

  constructor(
    order: number,
    private readonly shift: number,
    private readonly warmUp: number,
    private readonly source: 'inputs' | 'outputs',
  ) {
    this.weights = new Int32Array(order);
    this.history = new Int32Array(order + SLIDE);
  }

  reset(): void {
    this.weights.fill(0);
    this.history.fill(0);
    this.oldest = this.seen = 0;
  }

  apply(samples: Int32Array, count: number): void {
    const { history, weights } = this;
    const remembersOutputs = this.source === 'outputs';
    for (let i = 0; i < count; i++) {
      const input = samples[i];
      if (this.seen++ >= this.warmUp) samples[i] -= this.predictAndAdapt(signOf(input)) >> this.shift;
      else if (!remembersOutputs) continue;
      history[this.oldest + weights.length] = remembersOutputs ? samples[i] : input;
      if (++this.oldest === SLIDE) {
        history.copyWithin(0, SLIDE);
        this.oldest = 0;
      }
    }
  }

  private predictAndAdapt(direction: number): number {
    const { history, weights, oldest } = this;
    let sum = 0;
    for (let tap = 0; tap < weights.length; tap++) {
      const past = history[oldest + tap];
      const weight = weights[tap];
      sum = (sum + imul(past, weight)) | 0;
      weights[tap] = weight - imul(polarity(past), direction);
    }
    return sum;
  }
}

/** The fast level before 3.93: one weight on a straight line through the last two steps. */
export class FastPredictor implements Stage {
  private weight = 0;
  private step1 = 0;
  private step2 = 0;
  private output = 0;
  private seen = 0;

  reset(): void {
    this.weight = 375;
    this.step1 = this.step2 = this.output = this.seen = 0;
  }

  apply(samples: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) {
      let step = samples[i];
      if (this.seen++ < 2) {
        this.output = step;
      } else {
        const line = (2 * this.step1 - this.step2) | 0;
        const agrees = (step ^ line) > 0;
        step = (step + (imul(line, this.weight) >> 9)) | 0;
        this.weight += agrees ? 1 : -1;
        samples[i] = this.output = (this.output + step) | 0;
      }
      this.step2 = this.step1;
      this.step1 = step;
    }
  }
}

/** The other levels before 3.93: an inner predictor of three weights, an outer one of two, and a leaky sum. */
export class NestedPredictor implements Stage {
  private readonly weights = new Int32Array(5);
  private inner1 = 0;
  private inner2 = 0;
  private inner3 = 0;
  private outer1 = 0;
  private outer2 = 0;
  private output = 0;
  private seen = 0;

  constructor(
    private readonly warmUp: number,
    private readonly outerShift: number,
  ) {}

  private static readonly FIRST_WEIGHTS = Int32Array.of(64, 115, 64, 740, 0);

  reset(): void {
    this.weights.set(NestedPredictor.FIRST_WEIGHTS);
    this.inner1 = this.inner2 = this.inner3 = this.outer1 = this.outer2 = this.output = this.seen = 0;
  }

  apply(samples: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) {
      const isWarm = this.seen++ >= this.warmUp;
      const inner = isWarm ? this.restoreInner(samples[i]) : samples[i];
      const outer = isWarm ? this.restoreOuter(inner) : inner;
      samples[i] = this.output = (outer + (isWarm ? imul(this.output, 31) >> 5 : this.output)) | 0;
      this.inner3 = this.inner2;
      this.inner2 = this.inner1;
      this.inner1 = inner;
      this.outer2 = this.outer1;
      this.outer1 = outer;
    }
  }

  private restoreInner(residual: number): number {
    const { weights, inner1, inner2, inner3 } = this;
    const bend = (inner1 + ((inner3 - inner2) << 3)) | 0;
    const slope = (inner1 - inner2) << 1;
    const prediction = (imul(bend, weights[0]) + imul(slope, weights[1]) + imul(inner1, weights[2])) >> 11;
    const direction = signOf(residual);
    weights[0] += imul(polarity(bend), direction);
    weights[1] += imul(polarity(slope), direction) << 2;
    weights[2] += imul(polarity(inner1), direction) << 2;
    return (residual + prediction) | 0;
  }

  private restoreOuter(inner: number): number {
    const { weights, outer1 } = this;
    const line = (2 * outer1 - this.outer2) | 0;
    const prediction = (imul(line, weights[3]) + imul(outer1, weights[4])) >> this.outerShift;
    const direction = signOf(inner);
    weights[3] += imul(polarity(line), direction) << 1;
    weights[4] += imul(polarity(outer1), direction);
    return (inner + prediction) | 0;
  }
}

/** 3.93 and 3.94: four weights on the last value and its three latest slopes, and a leaky sum. */
export class SlopePredictor implements Stage {
  private static readonly FIRST_WEIGHTS = Int32Array.of(360, 317, -109, 98);
  private readonly weights = new Int32Array(4);
  private readonly terms = new Int32Array(4);
  private output = 0;

  reset(): void {
    this.weights.set(SlopePredictor.FIRST_WEIGHTS);
    this.terms.fill(0);
    this.output = 0;
  }

  apply(samples: Int32Array, count: number): void {
    const { weights, terms } = this;
    for (let i = 0; i < count; i++) {
      const direction = signOf(samples[i]);
      let sum = 0;
      for (let tap = 0; tap < 4; tap++) {
        sum = (sum + imul(terms[tap], weights[tap])) | 0;
        weights[tap] += imul(polarity(terms[tap]), direction);
      }
      const value = (samples[i] + (sum >> 9)) | 0;
      terms[3] = terms[2];
      terms[2] = terms[1];
      terms[1] = value - terms[0];
      terms[0] = value;
      samples[i] = this.output = (value + (imul(this.output, 31) >> 5)) | 0;
    }
  }
}
