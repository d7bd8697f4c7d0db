interface Pass {
  radix: number;
  /** The distance between a butterfly's legs, in array elements. */
  stride: number;
  /** For each butterfly of a group, cos and sin for every leg but the first. */
  twiddles: Float64Array;
}

export function radicesOf(size: number): number[] {
  const radices: number[] = [];
  let rest = size;
  for (const radix of [4, 2, 3, 5]) {
    for (; rest > 1 && rest % radix === 0; rest /= radix) radices.push(radix);
  }
  if (rest !== 1) throw new RangeError(`FFT size ${size} is not a product of 2, 3 and 5`);
  return radices;
}

function firstRadix4(data: Float64Array): void {
  for (let a = 0; a < data.length; a += 8) {
    const sumRe = data[a] + data[a + 4],
      sumIm = data[a + 1] + data[a + 5];
    const diffRe = data[a] - data[a + 4],
      diffIm = data[a + 1] - data[a + 5];
    const oddSumRe = data[a + 2] + data[a + 6],
      oddSumIm = data[a + 3] + data[a + 7];
    const oddDiffRe = data[a + 2] - data[a + 6],
      oddDiffIm = data[a + 3] - data[a + 7];
    data[a] = sumRe + oddSumRe;
    data[a + 1] = sumIm + oddSumIm;
    data[a + 2] = diffRe + oddDiffIm;
    data[a + 3] = diffIm - oddDiffRe;
    data[a + 4] = sumRe - oddSumRe;
    data[a + 5] = sumIm - oddSumIm;
    data[a + 6] = diffRe - oddDiffIm;
    data[a + 7] = diffIm + oddDiffRe;
  }
}

function radix4(data: Float64Array, { stride, twiddles }: Pass): void {
  for (let k = 0, t = 0; k < stride; k += 2, t += 6) {
    const cos1 = twiddles[t],
      sin1 = twiddles[t + 1],
      cos2 = twiddles[t + 2],
      sin2 = twiddles[t + 3],
      cos3 = twiddles[t + 4],
      sin3 = twiddles[t + 5];
    for (let a = k; a < data.length; a += 4 * stride) {
      const b = a + stride,
        c = b + stride,
        d = c + stride;
      const bRe = data[b] * cos1 - data[b + 1] * sin1,
        bIm = data[b] * sin1 + data[b + 1] * cos1;
      const cRe = data[c] * cos2 - data[c + 1] * sin2,
        cIm = data[c] * sin2 + data[c + 1] * cos2;
      const dRe = data[d] * cos3 - data[d + 1] * sin3,
        dIm = data[d] * sin3 + data[d + 1] * cos3;
      const sumRe = data[a] + cRe,
        sumIm = data[a + 1] + cIm;
      const diffRe = data[a] - cRe,
        diffIm = data[a + 1] - cIm;
      data[a] = sumRe + (bRe + dRe);
      data[a + 1] = sumIm + (bIm + dIm);
      data[b] = diffRe + (bIm - dIm);
      data[b + 1] = diffIm - (bRe - dRe);
      data[c] = sumRe - (bRe + dRe);
      data[c + 1] = sumIm - (bIm + dIm);
      data[d] = diffRe - (bIm - dIm);
      data[d + 1] = diffIm + (bRe - dRe);
    }
  }
}

function radix2(data: Float64Array, { stride, twiddles }: Pass): void {
  for (let k = 0; k < stride; k += 2) {
    const cos = twiddles[k],
      sin = twiddles[k + 1];
    for (let a = k; a < data.length; a += 2 * stride) {
      const b = a + stride;
      const bRe = data[b] * cos - data[b + 1] * sin,
        bIm = data[b] * sin + data[b + 1] * cos;
      data[b] = data[a] - bRe;
      data[b + 1] = data[a + 1] - bIm;
      data[a] += bRe;
      data[a + 1] += bIm;
    }
  }
}

const SIN_THIRD = Math.sin((2 * Math.PI) / 3);

function radix3(data: Float64Array, { stride, twiddles }: Pass): void {
  for (let k = 0, t = 0; k < stride; k += 2, t += 4) {
    const cos1 = twiddles[t],
      sin1 = twiddles[t + 1],
      cos2 = twiddles[t + 2],
      sin2 = twiddles[t + 3];
    for (let a = k; a < data.length; a += 3 * stride) {
      const b = a + stride,
        c = b + stride;
      const bRe = data[b] * cos1 - data[b + 1] * sin1,
        bIm = data[b] * sin1 + data[b + 1] * cos1;
      const cRe = data[c] * cos2 - data[c + 1] * sin2,
        cIm = data[c] * sin2 + data[c + 1] * cos2;
      const midRe = data[a] - 0.5 * (bRe + cRe),
        midIm = data[a + 1] - 0.5 * (bIm + cIm);
      const turnRe = SIN_THIRD * (bIm - cIm),
        turnIm = SIN_THIRD * (cRe - bRe);
      data[a] += bRe + cRe;
      data[a + 1] += bIm + cIm;
      data[b] = midRe + turnRe;
      data[b + 1] = midIm + turnIm;
      data[c] = midRe - turnRe;
      data[c + 1] = midIm - turnIm;
    }
  }
}

const COS_FIFTH = Math.cos((2 * Math.PI) / 5);
const SIN_FIFTH = Math.sin((2 * Math.PI) / 5);
const COS_TWO_FIFTHS = Math.cos((4 * Math.PI) / 5);
const SIN_TWO_FIFTHS = Math.sin((4 * Math.PI) / 5);

function radix5(data: Float64Array, { stride, twiddles }: Pass): void {
  for (let k = 0, t = 0; k < stride; k += 2, t += 8) {
    for (let a = k; a < data.length; a += 5 * stride) {
      const b = a + stride,
        c = b + stride,
        d = c + stride,
        e = d + stride;
      const bRe = data[b] * twiddles[t] - data[b + 1] * twiddles[t + 1],
        bIm = data[b] * twiddles[t + 1] + data[b + 1] * twiddles[t];
      const cRe = data[c] * twiddles[t + 2] - data[c + 1] * twiddles[t + 3],
        cIm = data[c] * twiddles[t + 3] + data[c + 1] * twiddles[t + 2];
      const dRe = data[d] * twiddles[t + 4] - data[d + 1] * twiddles[t + 5],
        dIm = data[d] * twiddles[t + 5] + data[d + 1] * twiddles[t + 4];
      const eRe = data[e] * twiddles[t + 6] - data[e + 1] * twiddles[t + 7],
        eIm = data[e] * twiddles[t + 7] + data[e + 1] * twiddles[t + 6];
      const outerRe = bRe + eRe,
        outerIm = bIm + eIm,
        innerRe = cRe + dRe,
        innerIm = cIm + dIm;
      const nearRe = data[a] + COS_FIFTH * outerRe + COS_TWO_FIFTHS * innerRe;
      const nearIm = data[a + 1] + COS_FIFTH * outerIm + COS_TWO_FIFTHS * innerIm;
      const farRe = data[a] + COS_TWO_FIFTHS * outerRe + COS_FIFTH * innerRe;
      const farIm = data[a + 1] + COS_TWO_FIFTHS * outerIm + COS_FIFTH * innerIm;
      const nearTurnRe = SIN_FIFTH * (bIm - eIm) + SIN_TWO_FIFTHS * (cIm - dIm);
      const nearTurnIm = SIN_FIFTH * (eRe - bRe) + SIN_TWO_FIFTHS * (dRe - cRe);
      const farTurnRe = SIN_TWO_FIFTHS * (bIm - eIm) - SIN_FIFTH * (cIm - dIm);
      const farTurnIm = SIN_TWO_FIFTHS * (eRe - bRe) - SIN_FIFTH * (dRe - cRe);
      data[a] += outerRe + innerRe;
      data[a + 1] += outerIm + innerIm;
      data[b] = nearRe + nearTurnRe;
      data[b + 1] = nearIm + nearTurnIm;
      data[c] = farRe + farTurnRe;
      data[c + 1] = farIm + farTurnIm;
      data[d] = farRe - farTurnRe;
      data[d + 1] = farIm - farTurnIm;
      data[e] = nearRe - nearTurnRe;
      data[e + 1] = nearIm - nearTurnIm;
    }
  }
}

/**
 * The forward complex FFT, in place, for sizes made of 2, 3 and 5.
 * Callers write input `n` to `data[slots[n]]` (real) and the element after it (imaginary), which saves a reordering
 * pass. The output is in natural order.
 */
export class Fft {
  readonly data: Float64Array;
  readonly slots: Int32Array;
  readonly passes: Pass[] = [];

  /** @param radices For a caller that does some of the passes itself. */
  constructor(
    readonly size: number,
    radices = radicesOf(size),
  ) {
    let span = 1;
    for (const radix of radices) {
      const twiddles = new Float64Array(2 * span * (radix - 1));
      for (let k = 0, t = 0; k < span; k++) {
        for (let leg = 1; leg < radix; leg++) {
          const angle = (-2 * Math.PI * k * leg) / (span * radix);
          twiddles[t++] = Math.cos(angle);
          twiddles[t++] = Math.sin(angle);
        }
      }
      this.passes.push({ radix, stride: 2 * span, twiddles });
      span *= radix;
    }
    this.data = new Float64Array(2 * size);
    this.slots = new Int32Array(size);
    for (let n = 0; n < size; n++) {
      for (let pass = this.passes.length - 1, rest = n; pass >= 0; pass--) {
        const { radix, stride } = this.passes[pass];
        this.slots[n] += (rest % radix) * stride;
        rest = Math.floor(rest / radix);
      }
    }
  }

  run(firstPass = 0, endPass = this.passes.length): void {
    const { data, passes } = this;
    for (let i = firstPass; i < endPass; i++) {
      const pass = passes[i];
      if (pass.radix === 4 && i === 0) firstRadix4(data);
      else if (pass.radix === 4) radix4(data, pass);
      else if (pass.radix === 2) radix2(data, pass);
      else if (pass.radix === 3) radix3(data, pass);
      else radix5(data, pass);
    }
  }
}
