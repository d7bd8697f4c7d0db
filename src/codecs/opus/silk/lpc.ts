// From line spectral frequencies to a stable prediction filter (RFC 6716 sections 4.2.7.5.6 to 4.2.7.5.8).
// The values are the format's fixed-point integers, held in doubles because their products need 48 bits.
import { HIGHEST_ORDER, type SpectralModel } from './spectral-model';
import { LSF_COSINES } from './tables';

const ONE_Q16 = 65536;
const ONE_Q12 = 4096;
const LARGEST_Q12 = 32767;
const RANGE_ROUNDS = 10;
const STABILITY_ROUNDS = 16;
const LARGEST_REFLECTION = 0.99975;
const LARGEST_POWER_GAIN = 1e4;

const cosines = new Float64Array(HIGHEST_ORDER);
const symmetric = new Float64Array(HIGHEST_ORDER / 2 + 1);
const antisymmetric = new Float64Array(HIGHEST_ORDER / 2 + 1);
/** Q17. */
const precise = new Float64Array(HIGHEST_ORDER);
const lattice = new Float64Array(HIGHEST_ORDER);

const roundQ16 = (value: number): number => Math.floor(value / ONE_Q16 + 0.5);
const toQ12 = (q17: number): number => Math.floor(q17 / 32 + 0.5);

/** The first half of the product of the root pairs at every other cosine, in Q16. */
function multiplyRoots(first: number, pairs: number, product: Float64Array): void {
  product[0] = ONE_Q16;
  product[1] = -cosines[first];
  for (let pair = 1; pair < pairs; pair++) {
    const cosine = cosines[first + 2 * pair];
    product[pair + 1] = product[pair - 1];
    for (let j = pair + 1; j > 0; j--) product[j] += (j > 1 ? product[j - 2] : 0) - roundQ16(cosine * product[j - 1]);
  }
}

/** Pulls the poles towards the centre by `chirp`, in Q16. */
function widenBandwidth(order: number, chirp: number): void {
  for (let k = 0, factor = chirp; k < order; k++, factor = roundQ16(factor * chirp)) {
    precise[k] = Math.floor((precise[k] * factor) / ONE_Q16);
  }
}

function fitSixteenBits(order: number): void {
  for (let round = 0; round < RANGE_ROUNDS; round++) {
    let largest = 0;
    for (let k = 1; k < order; k++) if (Math.abs(precise[k]) > Math.abs(precise[largest])) largest = k;
    const peak = Math.min(toQ12(Math.abs(precise[largest])), 163838);
    if (peak <= LARGEST_Q12) return;
    widenBandwidth(order, 65470 - Math.floor(((peak - LARGEST_Q12) << 14) / ((peak * (largest + 1)) >> 2)));
  }
  for (let k = 0; k < order; k++)
    precise[k] = 32 * Math.max(-LARGEST_Q12 - 1, Math.min(LARGEST_Q12, toQ12(precise[k])));
}

/** Steps down through the reflection coefficients. */
function isStable(filter: Float64Array, order: number): boolean {
  let response = 0;
  for (let k = 0; k < order; k++) response += lattice[k] = filter[k];
  if (response >= 1) return false;
  for (let k = order - 1, powerGain = 1; k >= 0; k--) {
    const reflection = lattice[k];
    const gain = 1 / (1 - reflection * reflection);
    powerGain *= gain;
    if (Math.abs(reflection) > LARGEST_REFLECTION || powerGain > LARGEST_POWER_GAIN) return false;
    for (let low = 0, high = k - 1; low <= high; low++, high--) {
      const atLow = lattice[low];
      const atHigh = lattice[high];
      lattice[low] = (atLow + reflection * atHigh) * gain;
      lattice[high] = (atHigh + reflection * atLow) * gain;
    }
  }
  return true;
}

/** Fills `filter` with the weights of the samples before, newest first, and zeros beyond the model's order. */
export function lsfToFilter({ order, rootOrder }: SpectralModel, lsf: Int32Array, filter: Float64Array): void {
  for (let k = 0; k < order; k++) {
    const below = LSF_COSINES[lsf[k] >> 8];
    cosines[rootOrder[k]] = (below * 256 + (LSF_COSINES[(lsf[k] >> 8) + 1] - below) * (lsf[k] & 255) + 4) >> 3;
  }
  multiplyRoots(0, order / 2, symmetric);
  multiplyRoots(1, order / 2, antisymmetric);
  for (let k = 0; k < order / 2; k++) {
    const sum = symmetric[k + 1] + symmetric[k];
    const difference = antisymmetric[k + 1] - antisymmetric[k];
    precise[k] = -difference - sum;
    precise[order - 1 - k] = difference - sum;
  }
  fitSixteenBits(order);
  for (let round = 0; ; round++) {
    for (let k = 0; k < HIGHEST_ORDER; k++) filter[k] = k < order ? toQ12(precise[k]) / ONE_Q12 : 0;
    if (round === STABILITY_ROUNDS || isStable(filter, order)) return;
    widenBandwidth(order, ONE_Q16 - (2 << round));
  }
}
