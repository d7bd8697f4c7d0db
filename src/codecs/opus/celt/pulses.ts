// The pyramid vector quantizer: a shape is an integer vector whose magnitudes add up to a given number of pulses.
import { CODED_BITS, type RangeDecoder } from '../range-decoder';
import { BIT } from './allocation';
import { BINS, WIDEST_BAND } from './bins';

const { imul } = Math;
const MOST_PULSES = 128;
const STEPS = 41;
const SIZES = WIDEST_BAND + 1;

/** The numbers of pulses that can be chosen: every one up to 16, then eight to the octave. */
export const PULSES_BY_STEP = Int32Array.from({ length: STEPS }, (_, step) =>
  step < 8 ? step : (8 + (step & 7)) << ((step >> 3) - 1),
);

/** Each size has its pulses side by side, after two zeros so that the search below may look ahead. */
const CELLS_A_SIZE = MOST_PULSES + 4;
const cellOf = (size: number, pulses: number): number => size * CELLS_A_SIZE + pulses + 2;

/** By size and pulses, how many vectors start with a positive number; 2 ** 32 - 1 where there are more. */
const POSITIVE_STARTS = new Uint32Array(SIZES * CELLS_A_SIZE);
for (let size = 1; size < SIZES; size++) {
  POSITIVE_STARTS[cellOf(size, 1)] = 1;
  for (let at = cellOf(size, 2); at <= cellOf(size, MOST_PULSES + 1); at++) {
    const count = POSITIVE_STARTS[at - 1] + POSITIVE_STARTS[at - CELLS_A_SIZE] + POSITIVE_STARTS[at - CELLS_A_SIZE - 1];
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
const STEP_COSTS = new Int16Array(SIZES * STEPS);
/** By size, the cost of the last such step. */
export const LARGEST_COSTS = new Int16Array(SIZES);
/** At `size * BUDGETS + budget`, the step whose cost is nearest; the lower one in a tie. A search would mispredict. */
const NEAREST_STEPS = new Uint8Array(SIZES * BUDGETS);

for (let size = 1; size < SIZES; size++) {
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

/** Writes the vector to `BINS[start…]` and returns its energy. `size` is at least 2 (RFC 6716 section 4.3.4.2). */
export function readPulses(coder: RangeDecoder, start: number, size: number, pulses: number): number {
  const starts = POSITIVE_STARTS;
  let cell = cellOf(size, pulses);
  // Kept signed until it is compared: as an unsigned argument of Math's, it left this function unoptimised in Chromium.
  const lastIndex = ((starts[cell] | 0) + (starts[cell + 1] | 0) - 1) | 0;
  const rawBits = Math.max(0, 32 - Math.clz32(lastIndex) - CODED_BITS);
  const top = coder.uniformTop((lastIndex >>> rawBits) + 1);
  let index = ((top << rawBits) | coder.raw(rawBits)) >>> 0;
  if (index > lastIndex >>> 0) index = lastIndex >>> 0;
  let energy = 0;
  let at = start;
  const lastPair = start + size - 2;
  let left = pulses;
  // Vectors are numbered by their first element: from the largest down to 0, then the negative ones likewise.
  // `| 0` and `imul` spare this loop its overflow checks.
  for (; at < lastPair; at++, cell = (cell - CELLS_A_SIZE) | 0) {
    const notNegative = starts[(cell + 1) | 0];
    const sign = (0 - Number(index >= notNegative)) | 0;
    index = (index - (notNegative & sign)) >>> 0;
    // Small magnitudes are counted without branches, which could not be predicted.
    let magnitude =
      (Number(starts[cell] > index) + Number(starts[(cell - 1) | 0] > index) + Number(starts[(cell - 2) | 0] > index)) |
      0;
    for (cell = (cell - magnitude) | 0; starts[cell] > index; cell = (cell - 1) | 0) magnitude = (magnitude + 1) | 0;
    index = (index - starts[cell]) >>> 0;
    BINS[at] = (magnitude ^ sign) - sign;
    energy = (energy + imul(magnitude, magnitude)) | 0;
    left = (left - magnitude) | 0;
  }
  // With two elements, 2k - 1 vectors of k pulses start with a positive number, so the last pair needs no search.
  const firstSign = (2 * left - (index | 0)) >> 31;
  const rank = ((index | 0) - ((2 * left + 1) & firstSign) + 1) | 0;
  const second = rank >> 1;
  const first = left - second;
  const secondSign = 0 - (rank & 1);
  BINS[at] = (first ^ firstSign) - firstSign;
  BINS[at + 1] = (second ^ secondSign) - secondSign;
  return energy + imul(first, first) + imul(second, second);
}
