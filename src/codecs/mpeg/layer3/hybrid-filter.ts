// From a granule's 576 lines to 18 slots of 32 subbands: ISO/IEC 11172-3 section 2.4.3.4.10.
import { SUBBANDS } from '../../../dsp/polyphase-synthesis';
import { type BandLayout, GRANULE_LINES, SUBBAND_LINES } from './bands';
import { type Granule, SHORT_BLOCK } from './granule';

const ALIAS_SLOPES = [-0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037];
const ALIAS_COSINES = Float64Array.from(ALIAS_SLOPES, (slope) => 1 / Math.hypot(1, slope));
const ALIAS_SINES = Float64Array.from(ALIAS_SLOPES, (slope) => slope / Math.hypot(1, slope));

const longSlope = (i: number): number => Math.sin(((i + 0.5) * Math.PI) / 36);
const shortSlope = (i: number): number => Math.sin(((i + 0.5) * Math.PI) / 12);
const startWindow = (i: number): number => (i < 18 ? longSlope(i) : i < 24 ? 1 : i < 30 ? shortSlope(i - 18) : 0);
const WINDOW_SHAPES = [longSlope, startWindow, longSlope, (i: number) => startWindow(35 - i)];

/**
 * By block type and subband parity: for each step of `transformLong`, the weights of its four outputs. They hold the
 * window, the signs of the unfolding, the transform's last scaling and the frequency inversion of odd subbands.
 */
const LONG_WEIGHTS = new Float64Array(4 * 2 * 36).map((_, index) => {
  const step = (index % 36) >> 2;
  const tap = [8 - step, 9 + step, 26 - step, 27 + step][index & 3];
  const source = tap < 18 ? 17 - step : step;
  const isInverted = Math.floor(index / 36) % 2 === 1 && tap % 2 === 1;
  const sign = (tap < 9 ? 1 : -1) * (isInverted ? -1 : 1);
  return (sign * WINDOW_SHAPES[Math.floor(index / 72)](tap)) / (2 * Math.cos(((2 * source + 1) * Math.PI) / 72));
});
const ODD_SCALES = new Float64Array(9).map((_, n) => 0.5 / Math.cos(((2 * n + 1) * Math.PI) / 36));
/** The windowed 6-to-12 IMDCT as a matrix. */
const SHORT_BASIS = new Float64Array(12 * 6).map((_, index) => {
  const tap = Math.floor(index / 6);
  return shortSlope(tap) * Math.cos((Math.PI / 24) * (2 * tap + 7) * (2 * (index % 6) + 1));
});
const [C1, C2, C3, C4, C5, C7, C8] = [1, 2, 3, 4, 5, 7, 8].map((n) => Math.cos((n * Math.PI) / 18));

const halves = new Float64Array(SUBBAND_LINES);
const shortBlock = new Float64Array(2 * SUBBAND_LINES);
const reordered = new Float64Array(GRANULE_LINES);

/** The 9-point DCT-III of `halves[at…]`, in place. */
// prettier-ignore
function dct9(at: number): void {
  const a0 = halves[at], a1 = halves[at + 1], a2 = halves[at + 2], a3 = halves[at + 3] * C3, a4 = halves[at + 4];
  const a5 = halves[at + 5], a6 = halves[at + 6], a7 = halves[at + 7], a8 = halves[at + 8];
  const base = a0 + 0.5 * a6, turn = a2 - a4 - a8;
  const even0 = base + a2 * C2 + a4 * C4 + a8 * C8, odd0 = a1 * C1 + a3 + a5 * C5 + a7 * C7;
  const even1 = a0 - a6 + 0.5 * turn, odd1 = (a1 - a5 - a7) * C3;
  const even2 = base - a2 * C8 - a4 * C2 + a8 * C4, odd2 = a1 * C5 - a3 - a5 * C7 + a7 * C1;
  const even3 = base - a2 * C4 + a4 * C8 - a8 * C2, odd3 = a1 * C7 - a3 + a5 * C1 - a7 * C5;
  halves[at] = even0 + odd0; halves[at + 8] = even0 - odd0;
  halves[at + 1] = even1 + odd1; halves[at + 7] = even1 - odd1;
  halves[at + 2] = even2 + odd2; halves[at + 6] = even2 - odd2;
  halves[at + 3] = even3 + odd3; halves[at + 5] = even3 - odd3;
  halves[at + 4] = a0 - a6 - turn;
}

/** Adding neighbouring lines turns the 18-point DCT-IV into a DCT-III, which splits into two of 9 points. */
function transformLong(
  spectrum: Float64Array,
  subband: number,
  blockType: number,
  overlap: Float64Array,
  output: Float64Array,
  outputStart: number,
): void {
  const start = subband * SUBBAND_LINES;
  for (let k = 0, previous = 0, previousOdd = 0; k < 9; k++) {
    const even = spectrum[start + 2 * k];
    const odd = spectrum[start + 2 * k + 1];
    halves[k] = even + previous;
    halves[9 + k] = odd + even + previousOdd;
    previous = odd;
    previousOdd = odd + even;
  }
  dct9(0);
  dct9(9);
  const middle = outputStart + subband + 9 * SUBBANDS;
  for (let n = 0, w = 36 * (2 * blockType + (subband & 1)); n < 9; n++, w += 4) {
    const odd = halves[9 + n] * ODD_SCALES[n];
    const rising = halves[n] - odd;
    const fading = halves[n] + odd;
    output[middle - (n + 1) * SUBBANDS] = overlap[start + 8 - n] + rising * LONG_WEIGHTS[w];
    output[middle + n * SUBBANDS] = overlap[start + 9 + n] + rising * LONG_WEIGHTS[w + 1];
    overlap[start + 8 - n] = fading * LONG_WEIGHTS[w + 2];
    overlap[start + 9 + n] = fading * LONG_WEIGHTS[w + 3];
  }
}

// prettier-ignore
function transformShort(subband: number, overlap: Float64Array, output: Float64Array, outputStart: number): void {
  const start = subband * SUBBAND_LINES;
  for (let i = 0; i < shortBlock.length; i++) shortBlock[i] = 0;
  for (let window = 0; window < 3; window++) {
    const at = start + window;
    const x0 = reordered[at], x1 = reordered[at + 3], x2 = reordered[at + 6];
    const x3 = reordered[at + 9], x4 = reordered[at + 12], x5 = reordered[at + 15];
    for (let tap = 6 + 6 * window, b = 0; b < SHORT_BASIS.length; tap++, b += 6) {
      shortBlock[tap] +=
        x0 * SHORT_BASIS[b] + x1 * SHORT_BASIS[b + 1] + x2 * SHORT_BASIS[b + 2] +
        x3 * SHORT_BASIS[b + 3] + x4 * SHORT_BASIS[b + 4] + x5 * SHORT_BASIS[b + 5];
    }
  }
  for (let i = 0; i < SUBBAND_LINES; i++) {
    const sign = 1 - 2 * (subband & i & 1);
    output[outputStart + subband + i * SUBBANDS] = overlap[start + i] + sign * shortBlock[i];
    overlap[start + i] = sign * shortBlock[SUBBAND_LINES + i];
  }
}

/** Interleaves the windows of the short bands into `reordered`, and returns the line from which all are zero. */
function reorder(spectrum: Float64Array, { edges, bands, longBands }: BandLayout, end: number): number {
  let reorderedEnd = edges[longBands];
  for (let band = longBands; band < bands; band += 3) {
    const start = edges[band];
    const width = edges[band + 1] - start;
    if (start < end) reorderedEnd = edges[band + 3];
    for (let i = 0; i < width; i++) {
      reordered[start + 3 * i] = spectrum[start + i];
      reordered[start + 3 * i + 1] = spectrum[start + width + i];
      reordered[start + 3 * i + 2] = spectrum[start + 2 * width + i];
    }
  }
  return reorderedEnd;
}

function reduceAliasing(spectrum: Float64Array, subbands: number): void {
  const end = subbands * SUBBAND_LINES;
  for (let i = 0; i < 8; i++) {
    const cosine = ALIAS_COSINES[i];
    const sine = ALIAS_SINES[i];
    for (let edge = SUBBAND_LINES; edge < end; edge += SUBBAND_LINES) {
      const below = spectrum[edge - 1 - i];
      const above = spectrum[edge + i];
      spectrum[edge - 1 - i] = below * cosine - above * sine;
      spectrum[edge + i] = above * cosine + below * sine;
    }
  }
}

/** One channel's alias reduction, IMDCT and overlap. */
export class HybridFilter {
  private readonly overlap = new Float64Array(GRANULE_LINES);

  /** @param end The line from which `spectrum` is zero; subbands above it need no transform. */
  run(granule: Granule, spectrum: Float64Array, end: number, output: Float64Array, outputStart: number): void {
    const { overlap } = this;
    const { layout, blockType, isMixed } = granule;
    const isShort = blockType === SHORT_BLOCK;
    // Alias reduction spreads eight lines upwards.
    const reach = isShort ? reorder(spectrum, layout, end) : end + 8;
    const sounding = Math.min(SUBBANDS, Math.ceil(reach / SUBBAND_LINES));
    const long = isShort ? layout.edges[layout.longBands] / SUBBAND_LINES : sounding;
    reduceAliasing(spectrum, long);
    let subband = 0;
    for (; subband < long; subband++) {
      transformLong(spectrum, subband, isMixed && subband < 2 ? 0 : blockType, overlap, output, outputStart);
    }
    for (; subband < sounding; subband++) transformShort(subband, overlap, output, outputStart);
    for (; subband < SUBBANDS; subband++) {
      for (let i = 0, at = subband * SUBBAND_LINES; i < SUBBAND_LINES; i++, at++) {
        output[outputStart + subband + i * SUBBANDS] = overlap[at];
        overlap[at] = 0;
      }
    }
  }

  reset(): void {
    this.overlap.fill(0);
  }
}
