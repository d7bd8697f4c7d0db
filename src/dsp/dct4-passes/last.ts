// The last pass, joined with the rotation that turns its points into pairs of outputs. The twiddles hold the part of
// that rotation that a butterfly's legs share; the rest is the same at every size.
// `| 0` and the mask spare indexes their overflow checks.
import { C1, C2, C3, C4, C5, C6, C7, IM, type Pass, RE } from './work';

// prettier-ignore
export function lastPassOf4({ span, twiddles }: Pass, output: Float32Array, start: number): void {
  const last = start + 8 * span - 1;
  for (let a = 0; a < span; a++) {
    const b = (a + span) | 0, c = (b + span) | 0, d = (c + span) | 0;
    const t = (a & 0xffff) * 8;
    let re, im, cos, sin;
    re = RE[a]; im = IM[a]; cos = twiddles[t]; sin = twiddles[t + 1];
    const aRe = re * cos - im * sin, aIm = re * sin + im * cos;
    re = RE[b]; im = IM[b]; cos = twiddles[t + 2]; sin = twiddles[t + 3];
    const bRe = re * cos - im * sin, bIm = re * sin + im * cos;
    re = RE[c]; im = IM[c]; cos = twiddles[t + 4]; sin = twiddles[t + 5];
    const cRe = re * cos - im * sin, cIm = re * sin + im * cos;
    re = RE[d]; im = IM[d]; cos = twiddles[t + 6]; sin = twiddles[t + 7];
    const dRe = re * cos - im * sin, dIm = re * sin + im * cos;

    re = aRe + cRe + (bRe + dRe); im = aIm + cIm + (bIm + dIm);
    output[(start + a + a) | 0] = re; output[(last - a - a) | 0] = -im;
    re = aRe - cRe + (bIm - dIm); im = aIm - cIm - (bRe - dRe);
    output[(start + b + b) | 0] = re * C2 + im * C6; output[(last - b - b) | 0] = re * C6 - im * C2;
    re = aRe + cRe - (bRe + dRe); im = aIm + cIm - (bIm + dIm);
    output[(start + c + c) | 0] = C4 * (re + im); output[(last - c - c) | 0] = C4 * (re - im);
    re = aRe - cRe - (bIm - dIm); im = aIm - cIm + (bRe - dRe);
    output[(start + d + d) | 0] = re * C6 + im * C2; output[(last - d - d) | 0] = re * C2 - im * C6;
  }
}

// prettier-ignore
export function lastPassOf8({ span, twiddles }: Pass, output: Float32Array, start: number): void {
  const last = start + 16 * span - 1;
  for (let a = 0; a < span; a++) {
    const b = (a + span) | 0, c = (b + span) | 0, d = (c + span) | 0, e = (d + span) | 0;
    const f = (e + span) | 0, g = (f + span) | 0, h = (g + span) | 0;
    const t = (a & 0xffff) * 16;
    let re, im, cos, sin;
    re = RE[a]; im = IM[a]; cos = twiddles[t]; sin = twiddles[t + 1];
    const aRe = re * cos - im * sin, aIm = re * sin + im * cos;
    re = RE[c]; im = IM[c]; cos = twiddles[t + 4]; sin = twiddles[t + 5];
    const cRe = re * cos - im * sin, cIm = re * sin + im * cos;
    re = RE[e]; im = IM[e]; cos = twiddles[t + 8]; sin = twiddles[t + 9];
    const eRe = re * cos - im * sin, eIm = re * sin + im * cos;
    re = RE[g]; im = IM[g]; cos = twiddles[t + 12]; sin = twiddles[t + 13];
    const gRe = re * cos - im * sin, gIm = re * sin + im * cos;
    const even0Re = aRe + eRe + (cRe + gRe), even0Im = aIm + eIm + (cIm + gIm);
    const even1Re = aRe - eRe + (cIm - gIm), even1Im = aIm - eIm - (cRe - gRe);
    const even2Re = aRe + eRe - (cRe + gRe), even2Im = aIm + eIm - (cIm + gIm);
    const even3Re = aRe - eRe - (cIm - gIm), even3Im = aIm - eIm + (cRe - gRe);

    re = RE[b]; im = IM[b]; cos = twiddles[t + 2]; sin = twiddles[t + 3];
    const bRe = re * cos - im * sin, bIm = re * sin + im * cos;
    re = RE[d]; im = IM[d]; cos = twiddles[t + 6]; sin = twiddles[t + 7];
    const dRe = re * cos - im * sin, dIm = re * sin + im * cos;
    re = RE[f]; im = IM[f]; cos = twiddles[t + 10]; sin = twiddles[t + 11];
    const fRe = re * cos - im * sin, fIm = re * sin + im * cos;
    re = RE[h]; im = IM[h]; cos = twiddles[t + 14]; sin = twiddles[t + 15];
    const hRe = re * cos - im * sin, hIm = re * sin + im * cos;
    const odd0Re = bRe + fRe + (dRe + hRe), odd0Im = bIm + fIm + (dIm + hIm);
    re = bRe - fRe + (dIm - hIm); im = bIm - fIm - (dRe - hRe);
    const odd1Re = C4 * (re + im), odd1Im = C4 * (im - re);
    const odd2Re = bIm + fIm - (dIm + hIm), odd2Im = dRe + hRe - (bRe + fRe);
    re = bRe - fRe - (dIm - hIm); im = bIm - fIm + (dRe - hRe);
    const odd3Re = C4 * (im - re), odd3Im = -C4 * (re + im);

    re = even0Re + odd0Re; im = even0Im + odd0Im;
    output[(start + a + a) | 0] = re; output[(last - a - a) | 0] = -im;
    re = even0Re - odd0Re; im = even0Im - odd0Im;
    output[(start + e + e) | 0] = C4 * (re + im); output[(last - e - e) | 0] = C4 * (re - im);
    re = even1Re + odd1Re; im = even1Im + odd1Im;
    output[(start + b + b) | 0] = re * C1 + im * C7; output[(last - b - b) | 0] = re * C7 - im * C1;
    re = even1Re - odd1Re; im = even1Im - odd1Im;
    output[(start + f + f) | 0] = re * C5 + im * C3; output[(last - f - f) | 0] = re * C3 - im * C5;
    re = even2Re + odd2Re; im = even2Im + odd2Im;
    output[(start + c + c) | 0] = re * C2 + im * C6; output[(last - c - c) | 0] = re * C6 - im * C2;
    re = even2Re - odd2Re; im = even2Im - odd2Im;
    output[(start + g + g) | 0] = re * C6 + im * C2; output[(last - g - g) | 0] = re * C2 - im * C6;
    re = even3Re + odd3Re; im = even3Im + odd3Im;
    output[(start + d + d) | 0] = re * C3 + im * C5; output[(last - d - d) | 0] = re * C5 - im * C3;
    re = even3Re - odd3Re; im = even3Im - odd3Im;
    output[(start + h + h) | 0] = re * C7 + im * C1; output[(last - h - h) | 0] = re * C1 - im * C7;
  }
}
