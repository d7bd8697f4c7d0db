/**
 * Windows and overlaps two blocks straight from their DCT-IV, which is half the work of a full inverse MDCT.
 * Writes `window.length` samples, centred on the boundary between the blocks.
 *
 * @param previous Holds the earlier block's DCT-IV from `previousStart`; only its first half is needed.
 * @param currentEnd The index just past the later block's DCT-IV in `current`.
 * @param window The rising slope. Its length is a multiple of four.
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
  const previousLast = previousStart + half - 1;
  const currentStart = currentEnd - half;
  // Two pairs a turn, for the reason given in planes.ts.
  // prettier-ignore
  for (let i = 0, j = window.length - 1; i < half; i += 2, j = (j - 2) | 0) {
    const from = (previousLast - i) | 0, at = (currentStart + i) | 0;
    const fading = previous[from], nextFading = previous[(from - 1) | 0];
    const rising = current[at], nextRising = current[(at + 1) | 0];
    const low = window[i], nextLow = window[(i + 1) | 0], high = window[j], nextHigh = window[(j - 1) | 0];
    const early = (outputStart + i) | 0, late = (outputStart + j) | 0;
    output[early] = rising * low - fading * high;
    output[(early + 1) | 0] = nextRising * nextLow - nextFading * nextHigh;
    output[late] = -rising * high - fading * low;
    output[(late - 1) | 0] = -nextRising * nextHigh - nextFading * nextLow;
  }
}

/** Writes `count` samples, a multiple of four, from where a block's window is flat: backwards from `folded[last]`. */
export function unfoldFlat(
  folded: Float32Array,
  last: number,
  output: Float32Array,
  start: number,
  count: number,
): void {
  for (let i = start, from = last; i < start + count; i = (i + 4) | 0, from = (from - 4) | 0) {
    output[i] = -folded[from];
    output[(i + 1) | 0] = -folded[(from - 1) | 0];
    output[(i + 2) | 0] = -folded[(from - 2) | 0];
    output[(i + 3) | 0] = -folded[(from - 3) | 0];
  }
}
