import { Dct4 } from './dct4';

/** From `size` coefficients to 2·size samples: out[n] = scale · Σ in[k] · cos(π/size · (n + ½ + size/2)(k + ½)). */
export class Imdct {
  private readonly dct: Dct4;
  private readonly folded: Float32Array;

  constructor(
    readonly size: number,
    scale = 1,
  ) {
    this.dct = new Dct4(size, scale);
    this.folded = new Float32Array(size);
  }

  transform(input: Float32Array, inputStart: number, output: Float32Array, outputStart: number): void {
    const { folded, size } = this;
    const half = size >> 1;
    this.dct.transform(input, inputStart, folded, 0);
    for (let i = 0; i < half; i++) {
      output[outputStart + i] = folded[half + i];
      output[outputStart + size - 1 - i] = -folded[half + i];
      output[outputStart + size + half - 1 - i] = -folded[i];
      output[outputStart + size + half + i] = -folded[i];
    }
  }
}

/**
 * Windows and overlaps two blocks straight from their DCT-IV, which is half the work of unfolding them with Imdct.
 * Writes `window.length` samples, centred on the boundary between the blocks.
 *
 * @param previous Holds the earlier block's DCT-IV from `previousStart`; only its first half is needed.
 * @param currentEnd The index just past the later block's DCT-IV in `current`.
 * @param window The rising slope.
 */
export function overlapFolded(
  previous: Float32Array,
  previousStart: number,
  current: Float32Array,
  currentEnd: number,
  window: Float32Array,
  output: Float32Array,
  outputStart: number,
): void {
  const half = window.length >> 1;
  for (let i = 0, j = window.length - 1; i < half; i++, j--) {
    const fading = previous[previousStart + half - 1 - i];
    const rising = current[currentEnd - half + i];
    output[outputStart + i] = rising * window[i] - fading * window[j];
    output[outputStart + j] = -rising * window[j] - fading * window[i];
  }
}
