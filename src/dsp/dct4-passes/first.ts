// The first pass: it pairs the input into complex points, and its twiddles are the same at every size.
// Each reads `input[first]`, `input[first + step]` and so on. `| 0` spares an index its overflow check, as does
// the mask on a slot for the indexes counted from it.
import { C1, C2, C3, C4, C5, C6, C7, IM, RE } from './work';

/** For sizes with too few factors of two for a butterfly here. */
export function firstPassOf1(input: Float32Array, first: number, step: number, slots: Int32Array): void {
  const last = first + step * (2 * slots.length - 1);
  for (let k = 0; k < slots.length; k++) {
    RE[slots[k]] = input[first + 2 * step * k];
    IM[slots[k]] = input[last - 2 * step * k];
  }
}

// prettier-ignore
export function firstPassOf4(input: Float32Array, first: number, step: number, slots: Int32Array): void {
  const stride = 2 * step * slots.length;
  const ends = 2 * first + 4 * stride - step;
  for (let k = 0, a = first; k < slots.length; k++, a += 2 * step) {
    const b = (a + stride) | 0, c = (b + stride) | 0, d = (c + stride) | 0;
    const at = slots[k] & 0xffff;
    let re, im;
    const aRe = input[a], aIm = input[(ends - a) | 0];
    re = input[b]; im = input[(ends - b) | 0];
    const bRe = re * C2 + im * C6, bIm = im * C2 - re * C6;
    re = input[c]; im = input[(ends - c) | 0];
    const cRe = C4 * (re + im), cIm = C4 * (im - re);
    re = input[d]; im = input[(ends - d) | 0];
    const dRe = re * C6 + im * C2, dIm = im * C6 - re * C2;

    RE[at] = aRe + cRe + (bRe + dRe); IM[at] = aIm + cIm + (bIm + dIm);
    RE[at + 1] = aRe - cRe + (bIm - dIm); IM[at + 1] = aIm - cIm - (bRe - dRe);
    RE[at + 2] = aRe + cRe - (bRe + dRe); IM[at + 2] = aIm + cIm - (bIm + dIm);
    RE[at + 3] = aRe - cRe - (bIm - dIm); IM[at + 3] = aIm - cIm + (bRe - dRe);
  }
}

/** A four-point transform of the even legs, one of the odd legs, and their sums. */
// prettier-ignore
export function firstPassOf8(input: Float32Array, first: number, step: number, slots: Int32Array): void {
  const stride = 2 * step * slots.length;
  const ends = 2 * first + 8 * stride - step;
  for (let k = 0, a = first; k < slots.length; k++, a += 2 * step) {
    const b = (a + stride) | 0, c = (b + stride) | 0, d = (c + stride) | 0, e = (d + stride) | 0;
    const f = (e + stride) | 0, g = (f + stride) | 0, h = (g + stride) | 0;
    const at = slots[k] & 0xffff;
    let re, im;
    const aRe = input[a], aIm = input[(ends - a) | 0];
    re = input[c]; im = input[(ends - c) | 0];
    const cRe = re * C2 + im * C6, cIm = im * C2 - re * C6;
    re = input[e]; im = input[(ends - e) | 0];
    const eRe = C4 * (re + im), eIm = C4 * (im - re);
    re = input[g]; im = input[(ends - g) | 0];
    const gRe = re * C6 + im * C2, gIm = im * C6 - re * C2;
    const even0Re = aRe + eRe + (cRe + gRe), even0Im = aIm + eIm + (cIm + gIm);
    const even1Re = aRe - eRe + (cIm - gIm), even1Im = aIm - eIm - (cRe - gRe);
    const even2Re = aRe + eRe - (cRe + gRe), even2Im = aIm + eIm - (cIm + gIm);
    const even3Re = aRe - eRe - (cIm - gIm), even3Im = aIm - eIm + (cRe - gRe);

    re = input[b]; im = input[(ends - b) | 0];
    const bRe = re * C1 + im * C7, bIm = im * C1 - re * C7;
    re = input[d]; im = input[(ends - d) | 0];
    const dRe = re * C3 + im * C5, dIm = im * C3 - re * C5;
    re = input[f]; im = input[(ends - f) | 0];
    const fRe = re * C5 + im * C3, fIm = im * C5 - re * C3;
    re = input[h]; im = input[(ends - h) | 0];
    const hRe = re * C7 + im * C1, hIm = im * C7 - re * C1;
    const odd0Re = bRe + fRe + (dRe + hRe), odd0Im = bIm + fIm + (dIm + hIm);
    re = bRe - fRe + (dIm - hIm); im = bIm - fIm - (dRe - hRe);
    const odd1Re = C4 * (re + im), odd1Im = C4 * (im - re);
    const odd2Re = bIm + fIm - (dIm + hIm), odd2Im = dRe + hRe - (bRe + fRe);
    re = bRe - fRe - (dIm - hIm); im = bIm - fIm + (dRe - hRe);
    const odd3Re = C4 * (im - re), odd3Im = -C4 * (re + im);

    RE[at] = even0Re + odd0Re; IM[at] = even0Im + odd0Im;
    RE[at + 4] = even0Re - odd0Re; IM[at + 4] = even0Im - odd0Im;
    RE[at + 1] = even1Re + odd1Re; IM[at + 1] = even1Im + odd1Im;
    RE[at + 5] = even1Re - odd1Re; IM[at + 5] = even1Im - odd1Im;
    RE[at + 2] = even2Re + odd2Re; IM[at + 2] = even2Im + odd2Im;
    RE[at + 6] = even2Re - odd2Re; IM[at + 6] = even2Im - odd2Im;
    RE[at + 3] = even3Re + odd3Re; IM[at + 3] = even3Im + odd3Im;
    RE[at + 7] = even3Re - odd3Re; IM[at + 7] = even3Im - odd3Im;
  }
}
