// The outer FFT passes of a DCT-IV, each joined with the rotation beside it. In JavaScript a pass costs mostly its
// checked loads and stores, so fewer and wider passes are faster; they are written out because calls would allocate.
import type { Fft } from './fft';

/** Rotates the input and does the first, radix-4 pass. Reads `input[first]`, `input[first + step]` and so on. */
// prettier-ignore
export function firstPass(input: Float32Array, first: number, step: number, before: Float64Array, fft: Fft): void {
  const { data, slots } = fft;
  const stride = data.length >> 2;
  const last = first + step * (data.length - 1);
  for (let k = 0; k < stride; k += 2) {
    let i = k, re, im, cos, sin;
    re = input[first + step * i]; im = input[last - step * i]; cos = before[i]; sin = before[i + 1]; i += stride;
    const aRe = re * cos - im * sin, aIm = re * sin + im * cos;
    re = input[first + step * i]; im = input[last - step * i]; cos = before[i]; sin = before[i + 1]; i += stride;
    const bRe = re * cos - im * sin, bIm = re * sin + im * cos;
    re = input[first + step * i]; im = input[last - step * i]; cos = before[i]; sin = before[i + 1]; i += stride;
    const cRe = re * cos - im * sin, cIm = re * sin + im * cos;
    re = input[first + step * i]; im = input[last - step * i]; cos = before[i]; sin = before[i + 1];
    const dRe = re * cos - im * sin, dIm = re * sin + im * cos;
    const at = slots[k >> 1];
    data[at] = aRe + cRe + (bRe + dRe); data[at + 1] = aIm + cIm + (bIm + dIm);
    data[at + 2] = aRe - cRe + (bIm - dIm); data[at + 3] = aIm - cIm - (bRe - dRe);
    data[at + 4] = aRe + cRe - (bRe + dRe); data[at + 5] = aIm + cIm - (bIm + dIm);
    data[at + 6] = aRe - cRe - (bIm - dIm); data[at + 7] = aIm - cIm + (bRe - dRe);
  }
}

/** Does a last pass of radix 4 and rotates its result into `output`. */
// prettier-ignore
export function lastPassOf4(fft: Fft, after: Float64Array, output: Float32Array, start: number): void {
  const { data, passes } = fft;
  const { stride, twiddles } = passes[passes.length - 1];
  const last = start + data.length - 1;
  for (let k = 0, t = 0; k < stride; k += 2, t += 6) {
    let i = k, re, im, cos, sin;
    const aRe = data[k], aIm = data[k + 1];
    re = data[k + stride]; im = data[k + stride + 1]; cos = twiddles[t]; sin = twiddles[t + 1];
    const bRe = re * cos - im * sin, bIm = re * sin + im * cos;
    re = data[k + 2 * stride]; im = data[k + 2 * stride + 1]; cos = twiddles[t + 2]; sin = twiddles[t + 3];
    const cRe = re * cos - im * sin, cIm = re * sin + im * cos;
    re = data[k + 3 * stride]; im = data[k + 3 * stride + 1]; cos = twiddles[t + 4]; sin = twiddles[t + 5];
    const dRe = re * cos - im * sin, dIm = re * sin + im * cos;

    re = aRe + cRe + (bRe + dRe); im = aIm + cIm + (bIm + dIm); cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = aRe - cRe + (bIm - dIm); im = aIm - cIm - (bRe - dRe); cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = aRe + cRe - (bRe + dRe); im = aIm + cIm - (bIm + dIm); cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = aRe - cRe - (bIm - dIm); im = aIm - cIm + (bRe - dRe); cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos;
  }
}

/** The same for radix 8: a four-point transform of the even legs, one of the odd legs, and their sums. */
// prettier-ignore
export function lastPassOf8(fft: Fft, after: Float64Array, output: Float32Array, start: number): void {
  const { data, passes } = fft;
  const { stride, twiddles } = passes[passes.length - 1];
  const last = start + data.length - 1;
  for (let k = 0, t = 0; k < stride; k += 2, t += 14) {
    let i = k, re, im, cos, sin;
    const aRe = data[k], aIm = data[k + 1];
    re = data[k + stride]; im = data[k + stride + 1]; cos = twiddles[t]; sin = twiddles[t + 1];
    const bRe = re * cos - im * sin, bIm = re * sin + im * cos;
    re = data[k + 2 * stride]; im = data[k + 2 * stride + 1]; cos = twiddles[t + 2]; sin = twiddles[t + 3];
    const cRe = re * cos - im * sin, cIm = re * sin + im * cos;
    re = data[k + 3 * stride]; im = data[k + 3 * stride + 1]; cos = twiddles[t + 4]; sin = twiddles[t + 5];
    const dRe = re * cos - im * sin, dIm = re * sin + im * cos;
    re = data[k + 4 * stride]; im = data[k + 4 * stride + 1]; cos = twiddles[t + 6]; sin = twiddles[t + 7];
    const eRe = re * cos - im * sin, eIm = re * sin + im * cos;
    re = data[k + 5 * stride]; im = data[k + 5 * stride + 1]; cos = twiddles[t + 8]; sin = twiddles[t + 9];
    const fRe = re * cos - im * sin, fIm = re * sin + im * cos;
    re = data[k + 6 * stride]; im = data[k + 6 * stride + 1]; cos = twiddles[t + 10]; sin = twiddles[t + 11];
    const gRe = re * cos - im * sin, gIm = re * sin + im * cos;
    re = data[k + 7 * stride]; im = data[k + 7 * stride + 1]; cos = twiddles[t + 12]; sin = twiddles[t + 13];
    const hRe = re * cos - im * sin, hIm = re * sin + im * cos;

    const even0Re = aRe + eRe + (cRe + gRe), even0Im = aIm + eIm + (cIm + gIm);
    const even1Re = aRe - eRe + (cIm - gIm), even1Im = aIm - eIm - (cRe - gRe);
    const even2Re = aRe + eRe - (cRe + gRe), even2Im = aIm + eIm - (cIm + gIm);
    const even3Re = aRe - eRe - (cIm - gIm), even3Im = aIm - eIm + (cRe - gRe);
    const odd0Re = bRe + fRe + (dRe + hRe), odd0Im = bIm + fIm + (dIm + hIm);
    re = bRe - fRe + (dIm - hIm); im = bIm - fIm - (dRe - hRe);
    const odd1Re = Math.SQRT1_2 * (re + im), odd1Im = Math.SQRT1_2 * (im - re);
    const odd2Re = bIm + fIm - (dIm + hIm), odd2Im = dRe + hRe - (bRe + fRe);
    re = bRe - fRe - (dIm - hIm); im = bIm - fIm + (dRe - hRe);
    const odd3Re = Math.SQRT1_2 * (im - re), odd3Im = -Math.SQRT1_2 * (re + im);

    re = even0Re + odd0Re; im = even0Im + odd0Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even1Re + odd1Re; im = even1Im + odd1Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even2Re + odd2Re; im = even2Im + odd2Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even3Re + odd3Re; im = even3Im + odd3Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even0Re - odd0Re; im = even0Im - odd0Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even1Re - odd1Re; im = even1Im - odd1Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even2Re - odd2Re; im = even2Im - odd2Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos; i += stride;
    re = even3Re - odd3Re; im = even3Im - odd3Im; cos = after[i]; sin = after[i + 1];
    output[start + i] = re * cos - im * sin; output[last - i] = -re * sin - im * cos;
  }
}
