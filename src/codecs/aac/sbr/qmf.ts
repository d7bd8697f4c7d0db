// The complex filter banks of ISO/IEC 14496-3 section 4.6.18.4. Their modulation splits into a DCT-IV and a DST-IV,
// and a DST-IV is the DCT-IV of the reversed input with every other sign changed.
import { Dct4 } from '../../../dsp/dct4';
import { FULL_SCALE } from '../core/filter-bank';
import { QMF_PROTOTYPE } from './tables';

/** Elements from one QMF sample to the next. */
export const ROW = 64;

/** Complex subband samples, by `sample * ROW + subband`. */
export class Subbands {
  readonly re: Float32Array;
  readonly im: Float32Array;

  constructor(rows: number) {
    this.re = new Float32Array(rows * ROW);
    this.im = new Float32Array(rows * ROW);
  }

  /** Drops the first rows, and clears as many at the end. */
  advance(rows: number): void {
    const kept = this.re.length - rows * ROW;
    this.re.copyWithin(0, rows * ROW).fill(0, kept);
    this.im.copyWithin(0, rows * ROW).fill(0, kept);
  }

  clear(): void {
    this.re.fill(0);
    this.im.fill(0);
  }
}

/** The prototype, mirrored, with the sign that the modulation gives every other stretch of 128. */
const WINDOW = Float64Array.from(
  { length: 640 },
  (_, n) => QMF_PROTOTYPE[Math.min(n, 640 - n)] * (n & 128 ? -1e-10 : 1e-10),
);

const turn = (part: (angle: number) => number, steps: number): Float64Array =>
  Float64Array.from({ length: 32 }, (_, k) => part((-steps * Math.PI * (k + 0.5)) / 128));

/** What is left of the 32-band banks' phase after the transforms. */
const ANALYSIS_COS = turn(Math.cos, 3),
  ANALYSIS_SIN = turn(Math.sin, 3),
  SYNTHESIS_COS = turn(Math.cos, 1),
  SYNTHESIS_SIN = turn(Math.sin, 1);

const ANALYSIS_HISTORY = 288;

export class QmfAnalysis {
  private readonly dct = new Dct4(32, 2 * FULL_SCALE);
  /** With room for a whole output plane, so that one can be copied in natively. */
  private readonly input: Float64Array;
  /** For each QMF sample, the input of the cosine transform and then that of the sine transform. */
  private readonly folded: Float32Array;

  constructor(private readonly rows: number) {
    this.input = new Float64Array(ANALYSIS_HISTORY + 64 * rows);
    this.folded = new Float32Array(64 * rows);
  }

  /** Takes 32 samples for each row, and writes the lowest `subbands` from `firstRow` on. */
  run(samples: Float32Array, { re, im }: Subbands, firstRow: number, subbands: number): void {
    const { input, folded, rows, dct } = this;
    input.copyWithin(0, 32 * rows, 32 * rows + ANALYSIS_HISTORY);
    input.set(samples, ANALYSIS_HISTORY);
    for (let n = 0; n < 32; n++) this.fold(n);
    for (let from = 0; from < 64 * rows; from += 64) {
      dct.transform(folded, from, folded, from);
      dct.transform(folded, from + 32, folded, from + 32);
    }
    for (let k = 0; k < subbands; k++) {
      const cos = ANALYSIS_COS[k];
      const sin = ANALYSIS_SIN[k];
      const sign = k & 1 ? -1 : 1;
      for (let from = k, to = firstRow * ROW + k; from < 64 * rows; from += 64, to += ROW) {
        const cosine = folded[from];
        const sine = sign * folded[from + 32];
        re[to] = cosine * cos - sine * sin;
        im[to] = cosine * sin + sine * cos;
      }
    }
  }

  clear(): void {
    this.input.fill(0);
  }

  /** One phase of the window and its mirror image for every row, so that their ten taps are loaded once. */
  private fold(n: number): void {
    const { input, folded, rows } = this;
    const a = 2 * n;
    const b = 126 - a;
    // prettier-ignore
    const a0 = WINDOW[a], a1 = WINDOW[a + 128], a2 = WINDOW[a + 256], a3 = WINDOW[a + 384], a4 = WINDOW[a + 512],
      b0 = WINDOW[b], b1 = WINDOW[b + 128], b2 = WINDOW[b + 256], b3 = WINDOW[b + 384], b4 = WINDOW[b + 512];
    for (let row = 0, i = 63 - n, j = n; row < rows; row++, i += 32, j += 32) {
      const near = a0 * input[i + 256] + a1 * input[i + 192] + a2 * input[i + 128] + a3 * input[i + 64] + a4 * input[i];
      const far = b0 * input[j + 256] + b1 * input[j + 192] + b2 * input[j + 128] + b3 * input[j + 64] + b4 * input[j];
      folded[64 * row + n] = near - far;
      folded[64 * row + 63 - n] = near + far;
    }
  }
}

const SYNTHESIS_STATES = 9;

export class QmfSynthesis {
  private readonly dct: Dct4;
  private readonly cosines: Float32Array;
  private readonly sines: Float32Array;
  private readonly state: Float64Array;

  /** @param size 64 subbands, or 32 for downsampled SBR. */
  constructor(
    private readonly rows: number,
    private readonly size: number,
  ) {
    this.dct = new Dct4(size, 1 / (64 * FULL_SCALE));
    this.cosines = new Float32Array(rows * size);
    this.sines = new Float32Array(rows * size);
    this.state = new Float64Array(SYNTHESIS_STATES * size);
  }

  run({ re, im }: Subbands, out: Float32Array): void {
    const { cosines, sines, size, dct } = this;
    for (let row = 0; row < this.rows; row++) {
      const from = row * ROW;
      const to = row * size;
      if (size === 64) {
        dct.transform(re, from, cosines, to);
        dct.transformReversed(im, from, sines, to);
      } else {
        for (let k = 0; k < 32; k++) {
          cosines[to + k] = re[from + k] * SYNTHESIS_COS[k] - im[from + k] * SYNTHESIS_SIN[k];
          sines[to + 31 - k] = re[from + k] * SYNTHESIS_SIN[k] + im[from + k] * SYNTHESIS_COS[k];
        }
        dct.transform(cosines, to, cosines, to);
        dct.transform(sines, to, sines, to);
      }
    }
    for (let n = 0; n < size; n++) this.filterPhase(n, out);
  }

  clear(): void {
    this.state.fill(0);
  }

  /** Output `n` of every row. In transposed form the ten-tap filter stays in locals and needs no history buffer. */
  private filterPhase(n: number, out: Float32Array): void {
    const { cosines, sines, state, size } = this;
    const tap = size === 64 ? n : 2 * n;
    const at = SYNTHESIS_STATES * n;
    const sign = n & 1 ? -1 : 1;
    // prettier-ignore
    const c0 = WINDOW[tap], c1 = WINDOW[tap + 64], c2 = WINDOW[tap + 128], c3 = WINDOW[tap + 192],
      c4 = WINDOW[tap + 256], c5 = WINDOW[tap + 320], c6 = WINDOW[tap + 384], c7 = WINDOW[tap + 448],
      c8 = WINDOW[tap + 512], c9 = WINDOW[tap + 576];
    // prettier-ignore
    let s1 = state[at], s2 = state[at + 1], s3 = state[at + 2], s4 = state[at + 3], s5 = state[at + 4],
      s6 = state[at + 5], s7 = state[at + 6], s8 = state[at + 7], s9 = state[at + 8];
    for (let i = n, mirror = size - 1 - n; i < cosines.length; i += size, mirror += size) {
      const even = sign * sines[i] - cosines[i];
      const odd = cosines[mirror] - sign * sines[mirror];
      out[i] = even * c0 + s1;
      s1 = odd * c1 + s2;
      s2 = even * c2 + s3;
      s3 = odd * c3 + s4;
      s4 = even * c4 + s5;
      s5 = odd * c5 + s6;
      s6 = even * c6 + s7;
      s7 = odd * c7 + s8;
      s8 = even * c8 + s9;
      s9 = odd * c9;
    }
    state[at] = s1;
    state[at + 1] = s2;
    state[at + 2] = s3;
    state[at + 3] = s4;
    state[at + 4] = s5;
    state[at + 5] = s6;
    state[at + 6] = s7;
    state[at + 7] = s8;
    state[at + 8] = s9;
  }
}
