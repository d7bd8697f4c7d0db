// The pyramid vector quantizer: a shape is an integer vector whose magnitudes add up to a given number of pulses.
import { CODED_BITS, type RangeDecoder } from '../range-decoder';
import { BIT } from './allocation';
import { BINS, WIDEST_BAND } from './bins';

const MOST_PULSES = 128;
const STEPS = 41;
const ROW = WIDEST_BAND + 1;

/** The numbers of pulses that can be chosen: every one up to 16, then eight to the octave. */
export const PULSES_BY_STEP = Int32Array.from({ length: STEPS }, (_, step) =>
  step < 8 ? step : (8 + (step & 7)) << ((step >> 3) - 1),
);

/** Two rows of zeros come first, so that the search below may look ahead. */
const cellOf = (size: number, pulses: number): number => (pulses + 2) * ROW + size;

/** By size and pulses, how many vectors start with a positive number; 2 ** 32 - 1 where there are more. */
const POSITIVE_STARTS = new Uint32Array(cellOf(0, MOST_PULSES + 2));
POSITIVE_STARTS.fill(1, cellOf(1, 1), cellOf(0, 2));
for (let row = cellOf(0, 2); row < POSITIVE_STARTS.length; row += ROW) {
  for (let at = row + 1; at < row + ROW; at++) {
    const count = POSITIVE_STARTS[at - 1] + POSITIVE_STARTS[at - ROW] + POSITIVE_STARTS[at - ROW - 1];
    POSITIVE_STARTS[at] = Math.min(count, 2 ** 32 - 1);
  }
}

/** Those that start with a negative number, plus the rest, which are as many as the positive starts of one pulse more. */
const vectorCount = (size: number, pulses: number): number =>
  POSITIVE_STARTS[cellOf(size, pulses)] + POSITIVE_STARTS[cellOf(size, pulses + 1)];

/** The format's fixed-point logarithm errs upwards by about this much, which decides one cost. */
const LOGARITHM_BIAS = 3e-5;

/** What a vector numbered in 32 bits costs. */
const HIGHEST_COST = 32 * BIT;
const BUDGETS = HIGHEST_COST + 1;

/** At `size * STEPS + step`, the eighths of a bit that the step costs, as far as its vectors can be numbered. */
const STEP_COSTS = new Int16Array(ROW * STEPS);
/** By size, the cost of the last such step. */
export const LARGEST_COSTS = new Int16Array(ROW);
/** At `size * BUDGETS + budget`, the step whose cost is nearest; the lower one in a tie. A search would mispredict. */
const NEAREST_STEPS = new Uint8Array(ROW * BUDGETS);

for (let size = 1; size < ROW; size++) {
  for (let step = 1; step < STEPS; step++) {
    const count = vectorCount(size, PULSES_BY_STEP[step]);
    if (count >= 2 ** 32) break;
    const isPowerOfTwo = (count & (count - 1)) === 0;
    const cost = isPowerOfTwo ? BIT * (31 - Math.clz32(count)) : Math.ceil(BIT * Math.log2(count) + LOGARITHM_BIAS);
    const leastBudget = ((LARGEST_COSTS[size] + cost) >> 1) + 1;
    NEAREST_STEPS.fill(step, size * BUDGETS + leastBudget, (size + 1) * BUDGETS);
    STEP_COSTS[size * STEPS + step] = LARGEST_COSTS[size] = cost;
  }
}

export const costOf = (size: number, step: number): number => STEP_COSTS[size * STEPS + step];

export function nearestStep(size: number, budget: number): number {
  return NEAREST_STEPS[size * BUDGETS + Math.max(0, Math.min(budget, HIGHEST_COST))];
}

/** Writes the vector to `BINS[start…]` and returns its energy (RFC 6716 section 4.3.4.2). */
export function readPulses(coder: RangeDecoder, start: number, size: number, pulses: number): number {
  const starts = POSITIVE_STARTS;
  let cell = cellOf(size, pulses);
  // Kept signed until it is compared: as an unsigned argument of Math's, it left this function unoptimised in Chromium.
  const lastIndex = ((starts[cell] | 0) + (starts[cell + ROW] | 0) - 1) | 0;
  const rawBits = Math.max(0, 32 - Math.clz32(lastIndex) - CODED_BITS);
  const top = coder.uniformTop((lastIndex >>> rawBits) + 1);
  let index = ((top << rawBits) | coder.raw(rawBits)) >>> 0;
  if (index > lastIndex >>> 0) index = lastIndex >>> 0;
  let energy = 0;
  let at = start;
  const end = start + size;
  // Vectors are numbered by their first element: from the largest down to 0, then the negative ones likewise.
  for (; cell >= 3 * ROW && at < end; at++, cell--) {
    const notNegative = starts[cell + ROW];
    const sign = (0 - Number(index >= notNegative)) | 0;
    index = (index - (notNegative & sign)) >>> 0;
    // Small magnitudes are counted without branches, which could not be predicted.
    let magnitude =
      Number(starts[cell] > index) + Number(starts[cell - ROW] > index) + Number(starts[cell - 2 * ROW] > index);
    for (cell -= magnitude * ROW; starts[cell] > index; cell -= ROW) magnitude++;
    index = (index - starts[cell]) >>> 0;
    BINS[at] = (magnitude ^ sign) - sign;
    energy += magnitude * magnitude;
  }
  for (; at < end; at++) BINS[at] = 0;
  return energy;
}
