import { firstPassOf1, firstPassOf4, firstPassOf8 } from './dct4-passes/first';
import { lastPassOf4, lastPassOf8 } from './dct4-passes/last';
import { middlePassOf3, middlePassOf4, middlePassOf5, middlePassOf8 } from './dct4-passes/middle';
import { MOST_POINTS, type Pass } from './dct4-passes/work';

/** As few passes as can be: the first of radix 1, 4 or 8, and the last of 4 or 8. */
function radicesOf(points: number): number[] {
  const odd: number[] = [];
  let rest = points;
  for (const radix of [3, 5]) for (; rest > 1 && rest % radix === 0; rest /= radix) odd.push(radix);
  const twos = Math.log2(rest);
  if (!Number.isInteger(twos) || twos < 2 || points > MOST_POINTS) throw new RangeError(`no FFT of ${points} points`);
  const count = Math.ceil(twos / 3);
  const even: number[] = Array.from({ length: count }, (_, i) => (i < 3 * count - twos ? 4 : 8));
  if (count === 1) even.unshift(1);
  return [even[0], ...odd, ...even.slice(1)];
}

/**
 * The rotation before a DCT-IV's FFT is the same as moving every frequency up by a quarter, so it goes into the
 * twiddles for nothing. The last pass also takes the scale, and its share of the rotation after the FFT.
 */
function makePass(radix: number, span: number, scale: number, isLast: boolean): Pass {
  const twiddles = new Float64Array(2 * radix * span);
  for (let k = 0, t = 0; k < span; k++) {
    for (let leg = 0; leg < radix; leg++) {
      const angle = (-2 * Math.PI * (k + 0.25) * (isLast ? leg + 0.25 : leg)) / (span * radix);
      twiddles[t++] = scale * Math.cos(angle);
      twiddles[t++] = scale * Math.sin(angle);
    }
  }
  return { radix, span, twiddles };
}

/** Where each butterfly of the first pass writes, for the last pass to end in natural order. */
function digitReversal(passes: Pass[]): Int32Array {
  const slots = new Int32Array(passes.reduce((count, { radix }) => count * radix, 1));
  for (let n = 0; n < slots.length; n++) {
    for (let i = passes.length - 1, rest = n; i >= 0; i--) {
      slots[n] += (rest % passes[i].radix) * passes[i].span;
      rest = Math.floor(rest / passes[i].radix);
    }
  }
  return slots;
}

/** out[n] = scale · Σ in[k] · cos(π/size · (n + ½)(k + ½)), by an FFT of half the size. Works in place too. */
export class Dct4 {
  private readonly firstRadix: number;
  private readonly slots: Int32Array;
  private readonly middle: Pass[] = [];
  private readonly last: Pass;

  /** @param size A multiple of 8 up to 16384, with no factors but 2, 3 and 5. */
  constructor(
    readonly size: number,
    scale = 1,
  ) {
    const radices = radicesOf(size >> 1);
    let span = (this.firstRadix = radices[0]);
    for (const radix of radices.slice(1, -1)) {
      this.middle.push(makePass(radix, span, 1, false));
      span *= radix;
    }
    this.last = makePass(radices[radices.length - 1], span, scale, true);
    this.slots = digitReversal([...this.middle, this.last]);
  }

  transform(input: Float32Array, inputStart: number, output: Float32Array, outputStart: number): void {
    this.run(input, inputStart, 1, output, outputStart);
  }

  /** Takes the input backwards. With every odd output negated, that is the DST-IV. */
  transformReversed(input: Float32Array, inputStart: number, output: Float32Array, outputStart: number): void {
    this.run(input, inputStart + this.size - 1, -1, output, outputStart);
  }

  private run(input: Float32Array, first: number, step: number, output: Float32Array, outputStart: number): void {
    const { firstRadix, slots, middle, last } = this;
    const points = this.size >> 1;
    if (firstRadix === 8) firstPassOf8(input, first, step, slots);
    else if (firstRadix === 4) firstPassOf4(input, first, step, slots);
    else firstPassOf1(input, first, step, slots);
    for (let i = 0; i < middle.length; i++) {
      const pass = middle[i];
      if (pass.radix === 8) middlePassOf8(pass, points);
      else if (pass.radix === 4) middlePassOf4(pass, points);
      else if (pass.radix === 3) middlePassOf3(pass, points);
      else middlePassOf5(pass, points);
    }
    if (last.radix === 8) lastPassOf8(last, output, outputStart);
    else lastPassOf4(last, output, outputStart);
  }
}
