// The pyramid vector quantizer: a shape is an integer vector whose magnitudes add up to a given number of pulses.
import type { RangeDecoder } from '../range-decoder';
import { BIT } from './allocation';

const WIDEST_BAND = 176;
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

function costsFor(size: number): Int32Array {
  const costs: number[] = [];
  for (let step = 0; step < STEPS; step++) {
    const count = vectorCount(size, PULSES_BY_STEP[step]);
    if (size === 0 || count >= 2 ** 32) break;
    const isPowerOfTwo = (count & (count - 1)) === 0;
    costs.push(isPowerOfTwo ? BIT * (31 - Math.clz32(count)) : Math.ceil(BIT * Math.log2(count) + LOGARITHM_BIAS));
  }
  return Int32Array.from(costs);
}

/** By size, the eighths of a bit that each step costs, as far as its vectors can be numbered in 32 bits. */
export const STEP_COSTS = Array.from({ length: ROW }, (_, size) => costsFor(size));

/** The step whose cost is nearest to `budget`; the lower one in a tie. */
export function nearestStep(costs: Int32Array, budget: number): number {
  let low = 0;
  let high = costs.length - 1;
  if (costs[high] < budget) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (costs[middle] >= budget) high = middle;
    else low = middle;
  }
  return budget - costs[low] <= costs[high] - budget ? low : high;
}

/** Writes the vector to `target[start…]` and returns its energy (RFC 6716 section 4.3.4.2). */
export function readPulses(
  coder: RangeDecoder,
  target: Float32Array,
  start: number,
  size: number,
  pulses: number,
): number {
  const starts = POSITIVE_STARTS;
  let index = coder.uniform(vectorCount(size, pulses)) >>> 0;
  let energy = 0;
  let at = start;
  const end = start + size;
  // Vectors are numbered by their first element: from the largest down to 0, then the negative ones likewise.
  for (let cell = cellOf(size, pulses); cell >= 3 * ROW && at < end; at++, cell--) {
    const notNegative = starts[cell + ROW];
    const sign = (0 - Number(index >= notNegative)) | 0;
    index = (index - (notNegative & sign)) >>> 0;
    // Small magnitudes are counted without branches, which could not be predicted.
    let magnitude =
      Number(starts[cell] > index) + Number(starts[cell - ROW] > index) + Number(starts[cell - 2 * ROW] > index);
    for (cell -= magnitude * ROW; starts[cell] > index; cell -= ROW) magnitude++;
    index = (index - starts[cell]) >>> 0;
    target[at] = (magnitude ^ sign) - sign;
    energy += magnitude * magnitude;
  }
  for (; at < end; at++) target[at] = 0;
  return energy;
}
