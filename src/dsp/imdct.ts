/**
 * Windows and overlaps two blocks straight from their DCT-IV, which is half the work of a full inverse MDCT.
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
