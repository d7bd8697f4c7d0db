import { EXPECTED_BITS } from './tables';

/** Categories run from 0, the finest quantiser, to this one, which is noise alone. */
export const NOISE_CATEGORY = 7;
const COSTS = Int32Array.from(EXPECTED_BITS);
const EXHAUSTED = -(2 ** 20);

const categoryAt = (offset: number, level: number): number =>
  Math.min(NOISE_CATEGORY, Math.max(0, (offset - level) >> 1));

/**
 * The bit allocation of ITU-T G.722.1, which the decoder repeats from the envelope. It yields a series of allocations,
 * each one step coarser in one band than the one before, and the frame says which of them it uses.
 */
export class Allocation {
  readonly categories: Int32Array;
  /** The coarsest end of the series; `categories` is its finest while it is built. */
  private readonly coarsest: Int32Array;
  /** How much each band deserves the next step at either end. */
  private readonly coarseningClaims: Int32Array;
  private readonly refiningClaims: Int32Array;
  /** The band that changes at each step. It grows both ways from the middle. */
  private readonly steps: Uint8Array;

  constructor(
    bands: number,
    private readonly seriesLength: number,
    private readonly frameSize: number,
  ) {
    this.categories = new Int32Array(bands);
    this.coarsest = new Int32Array(bands);
    this.coarseningClaims = new Int32Array(bands);
    this.refiningClaims = new Int32Array(bands);
    this.steps = new Uint8Array(2 * seriesLength);
  }

  compute(levels: Int32Array, bitsLeft: number, choice: number): void {
    const { categories, coarsest, coarseningClaims, refiningClaims, steps, frameSize, seriesLength } = this;
    const budget = bitsLeft > frameSize ? frameSize + (((bitsLeft - frameSize) * 5) >> 3) : bitsLeft;
    const offset = findOffset(levels, budget);
    for (let band = 0; band < levels.length; band++) {
      const category = (categories[band] = coarsest[band] = categoryAt(offset, levels[band]));
      coarseningClaims[band] = category < NOISE_CATEGORY ? -2 * category - levels[band] : EXHAUSTED;
      refiningClaims[band] = category > 0 ? 2 * category + levels[band] : EXHAUSTED;
    }

    // The series grows at whichever end brings the mean of both ends towards the budget.
    let excess = 2 * (costAt(offset, levels) - budget);
    let first = seriesLength;
    let end = seriesLength;
    while (end - first < seriesLength - 1) {
      const band = excess > 0 ? lastLargest(coarseningClaims) : firstLargest(refiningClaims);
      if (band < 0) break;
      if (excess > 0) {
        const category = ++coarsest[band];
        coarseningClaims[band] = category < NOISE_CATEGORY ? coarseningClaims[band] - 2 : EXHAUSTED;
        excess += COSTS[category] - COSTS[category - 1];
        steps[end++] = band;
      } else {
        const category = --categories[band];
        refiningClaims[band] = category > 0 ? refiningClaims[band] - 2 : EXHAUSTED;
        excess += COSTS[category] - COSTS[category + 1];
        steps[--first] = band;
      }
    }
    for (let step = first; step < Math.min(end, first + choice); step++) categories[steps[step]]++;
  }
}

function costAt(offset: number, levels: Int32Array): number {
  let cost = 0;
  for (let band = 0; band < levels.length; band++) cost += COSTS[categoryAt(offset, levels[band])];
  return cost;
}

/** The largest offset whose allocation still nearly fills the budget. */
function findOffset(levels: Int32Array, budget: number): number {
  let offset = -32;
  for (let stride = 32; stride > 0; stride >>= 1) if (costAt(offset + stride, levels) >= budget - 32) offset += stride;
  return offset;
}

function firstLargest(claims: Int32Array): number {
  let found = -1;
  for (let i = 0, largest = EXHAUSTED; i < claims.length; i++) if (claims[i] > largest) largest = claims[(found = i)];
  return found;
}

function lastLargest(claims: Int32Array): number {
  let found = -1;
  for (let i = claims.length - 1, largest = EXHAUSTED; i >= 0; i--)
    if (claims[i] > largest) largest = claims[(found = i)];
  return found;
}
