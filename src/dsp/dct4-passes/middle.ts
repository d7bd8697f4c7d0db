// The passes between the first and the last, in place. `| 0` spares an index its overflow check.
import { C4, IM, type Pass, RE } from './work';

const SIN_THIRD = Math.sin((2 * Math.PI) / 3);
const COS_FIFTH = Math.cos((2 * Math.PI) / 5);
const SIN_FIFTH = Math.sin((2 * Math.PI) / 5);
const COS_TWO_FIFTHS = Math.cos((4 * Math.PI) / 5);
const SIN_TWO_FIFTHS = Math.sin((4 * Math.PI) / 5);

// prettier-ignore
export function middlePassOf3({ span, twiddles }: Pass, points: number): void {
  for (let k = 0, t = 0; k < span; k++, t += 6) {
    const cos1 = twiddles[t + 2], sin1 = twiddles[t + 3], cos2 = twiddles[t + 4], sin2 = twiddles[t + 5];
    for (let a = k; a < points; a += 3 * span) {
      const b = (a + span) | 0, c = (b + span) | 0;
      const aRe = RE[a], aIm = IM[a];
      const bRe = RE[b] * cos1 - IM[b] * sin1, bIm = RE[b] * sin1 + IM[b] * cos1;
      const cRe = RE[c] * cos2 - IM[c] * sin2, cIm = RE[c] * sin2 + IM[c] * cos2;
      const midRe = aRe - 0.5 * (bRe + cRe), midIm = aIm - 0.5 * (bIm + cIm);
      const turnRe = SIN_THIRD * (bIm - cIm), turnIm = SIN_THIRD * (cRe - bRe);

      RE[a] = aRe + (bRe + cRe); IM[a] = aIm + (bIm + cIm);
      RE[b] = midRe + turnRe; IM[b] = midIm + turnIm;
      RE[c] = midRe - turnRe; IM[c] = midIm - turnIm;
    }
  }
}

// prettier-ignore
export function middlePassOf4({ span, twiddles }: Pass, points: number): void {
  for (let k = 0, t = 0; k < span; k++, t += 8) {
    const cos1 = twiddles[t + 2], sin1 = twiddles[t + 3], cos2 = twiddles[t + 4], sin2 = twiddles[t + 5];
    const cos3 = twiddles[t + 6], sin3 = twiddles[t + 7];
    for (let a = k; a < points; a += 4 * span) {
      const b = (a + span) | 0, c = (b + span) | 0, d = (c + span) | 0;
      const aRe = RE[a], aIm = IM[a];
      const bRe = RE[b] * cos1 - IM[b] * sin1, bIm = RE[b] * sin1 + IM[b] * cos1;
      const cRe = RE[c] * cos2 - IM[c] * sin2, cIm = RE[c] * sin2 + IM[c] * cos2;
      const dRe = RE[d] * cos3 - IM[d] * sin3, dIm = RE[d] * sin3 + IM[d] * cos3;

      RE[a] = aRe + cRe + (bRe + dRe); IM[a] = aIm + cIm + (bIm + dIm);
      RE[b] = aRe - cRe + (bIm - dIm); IM[b] = aIm - cIm - (bRe - dRe);
      RE[c] = aRe + cRe - (bRe + dRe); IM[c] = aIm + cIm - (bIm + dIm);
      RE[d] = aRe - cRe - (bIm - dIm); IM[d] = aIm - cIm + (bRe - dRe);
    }
  }
}

// prettier-ignore
export function middlePassOf5({ span, twiddles }: Pass, points: number): void {
  for (let k = 0, t = 0; k < span; k++, t += 10) {
    const cos1 = twiddles[t + 2], sin1 = twiddles[t + 3], cos2 = twiddles[t + 4], sin2 = twiddles[t + 5];
    const cos3 = twiddles[t + 6], sin3 = twiddles[t + 7], cos4 = twiddles[t + 8], sin4 = twiddles[t + 9];
    for (let a = k; a < points; a += 5 * span) {
      const b = (a + span) | 0, c = (b + span) | 0, d = (c + span) | 0, e = (d + span) | 0;
      const aRe = RE[a], aIm = IM[a];
      const bRe = RE[b] * cos1 - IM[b] * sin1, bIm = RE[b] * sin1 + IM[b] * cos1;
      const cRe = RE[c] * cos2 - IM[c] * sin2, cIm = RE[c] * sin2 + IM[c] * cos2;
      const dRe = RE[d] * cos3 - IM[d] * sin3, dIm = RE[d] * sin3 + IM[d] * cos3;
      const eRe = RE[e] * cos4 - IM[e] * sin4, eIm = RE[e] * sin4 + IM[e] * cos4;
      const outerRe = bRe + eRe, outerIm = bIm + eIm, innerRe = cRe + dRe, innerIm = cIm + dIm;
      const nearRe = aRe + COS_FIFTH * outerRe + COS_TWO_FIFTHS * innerRe;
      const nearIm = aIm + COS_FIFTH * outerIm + COS_TWO_FIFTHS * innerIm;
      const farRe = aRe + COS_TWO_FIFTHS * outerRe + COS_FIFTH * innerRe;
      const farIm = aIm + COS_TWO_FIFTHS * outerIm + COS_FIFTH * innerIm;
      const nearTurnRe = SIN_FIFTH * (bIm - eIm) + SIN_TWO_FIFTHS * (cIm - dIm);
      const nearTurnIm = SIN_FIFTH * (eRe - bRe) + SIN_TWO_FIFTHS * (dRe - cRe);
      const farTurnRe = SIN_TWO_FIFTHS * (bIm - eIm) - SIN_FIFTH * (cIm - dIm);
      const farTurnIm = SIN_TWO_FIFTHS * (eRe - bRe) - SIN_FIFTH * (dRe - cRe);

      RE[a] = aRe + outerRe + innerRe; IM[a] = aIm + outerIm + innerIm;
      RE[b] = nearRe + nearTurnRe; IM[b] = nearIm + nearTurnIm;
      RE[c] = farRe + farTurnRe; IM[c] = farIm + farTurnIm;
      RE[d] = farRe - farTurnRe; IM[d] = farIm - farTurnIm;
      RE[e] = nearRe - nearTurnRe; IM[e] = nearIm - nearTurnIm;
    }
  }
}

// prettier-ignore
export function middlePassOf8({ span, twiddles }: Pass, points: number): void {
  for (let k = 0, t = 0; k < span; k++, t += 16) {
    const cos1 = twiddles[t + 2], sin1 = twiddles[t + 3], cos2 = twiddles[t + 4], sin2 = twiddles[t + 5];
    const cos3 = twiddles[t + 6], sin3 = twiddles[t + 7], cos4 = twiddles[t + 8], sin4 = twiddles[t + 9];
    const cos5 = twiddles[t + 10], sin5 = twiddles[t + 11], cos6 = twiddles[t + 12], sin6 = twiddles[t + 13];
    const cos7 = twiddles[t + 14], sin7 = twiddles[t + 15];
    for (let a = k; a < points; a += 8 * span) {
      const b = (a + span) | 0, c = (b + span) | 0, d = (c + span) | 0, e = (d + span) | 0;
      const f = (e + span) | 0, g = (f + span) | 0, h = (g + span) | 0;
      let re, im;
      const aRe = RE[a], aIm = IM[a];
      const cRe = RE[c] * cos2 - IM[c] * sin2, cIm = RE[c] * sin2 + IM[c] * cos2;
      const eRe = RE[e] * cos4 - IM[e] * sin4, eIm = RE[e] * sin4 + IM[e] * cos4;
      const gRe = RE[g] * cos6 - IM[g] * sin6, gIm = RE[g] * sin6 + IM[g] * cos6;
      const even0Re = aRe + eRe + (cRe + gRe), even0Im = aIm + eIm + (cIm + gIm);
      const even1Re = aRe - eRe + (cIm - gIm), even1Im = aIm - eIm - (cRe - gRe);
      const even2Re = aRe + eRe - (cRe + gRe), even2Im = aIm + eIm - (cIm + gIm);
      const even3Re = aRe - eRe - (cIm - gIm), even3Im = aIm - eIm + (cRe - gRe);

      const bRe = RE[b] * cos1 - IM[b] * sin1, bIm = RE[b] * sin1 + IM[b] * cos1;
      const dRe = RE[d] * cos3 - IM[d] * sin3, dIm = RE[d] * sin3 + IM[d] * cos3;
      const fRe = RE[f] * cos5 - IM[f] * sin5, fIm = RE[f] * sin5 + IM[f] * cos5;
      const hRe = RE[h] * cos7 - IM[h] * sin7, hIm = RE[h] * sin7 + IM[h] * cos7;
      const odd0Re = bRe + fRe + (dRe + hRe), odd0Im = bIm + fIm + (dIm + hIm);
      re = bRe - fRe + (dIm - hIm); im = bIm - fIm - (dRe - hRe);
      const odd1Re = C4 * (re + im), odd1Im = C4 * (im - re);
      const odd2Re = bIm + fIm - (dIm + hIm), odd2Im = dRe + hRe - (bRe + fRe);
      re = bRe - fRe - (dIm - hIm); im = bIm - fIm + (dRe - hRe);
      const odd3Re = C4 * (im - re), odd3Im = -C4 * (re + im);

      RE[a] = even0Re + odd0Re; IM[a] = even0Im + odd0Im;
      RE[e] = even0Re - odd0Re; IM[e] = even0Im - odd0Im;
      RE[b] = even1Re + odd1Re; IM[b] = even1Im + odd1Im;
      RE[f] = even1Re - odd1Re; IM[f] = even1Im - odd1Im;
      RE[c] = even2Re + odd2Re; IM[c] = even2Im + odd2Im;
      RE[g] = even2Re - odd2Re; IM[g] = even2Im - odd2Im;
      RE[d] = even3Re + odd3Re; IM[d] = even3Im + odd3Im;
      RE[h] = even3Re - odd3Re; IM[h] = even3Im - odd3Im;
    }
  }
}
