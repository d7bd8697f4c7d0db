// Operations on a band's shape, which is `size` elements of an array from `start`.

const SPREAD_FACTORS = [0, 15, 10, 5];
const WIDEST_BAND = 176;
const scratch = new Float32Array(WIDEST_BAND);

/** For 2, 4, 8 and 16 blocks, from that index: where each output of the Haar steps stands in time. */
// prettier-ignore
const TIME_ORDER = Uint8Array.of(
  0, 0,
  1, 0,
  3, 0, 2, 1,
  7, 0, 4, 3, 6, 1, 5, 2,
  15, 0, 8, 7, 12, 3, 11, 4, 14, 1, 9, 6, 13, 2, 10, 5,
);

export function energyOf(vector: Float32Array, start: number, size: number): number {
  let energy = 1e-15;
  for (let i = start; i < start + size; i++) energy += vector[i] * vector[i];
  return energy;
}

export function normalize(vector: Float32Array, start: number, size: number): void {
  const factor = 1 / Math.sqrt(energyOf(vector, start, size));
  for (let i = start; i < start + size; i++) vector[i] *= factor;
}

/** Sums and differences of elements `distance` apart. Its own inverse. */
export function haar(vector: Float32Array, start: number, size: number, distance: number): void {
  for (let group = start; group < start + size; group += 2 * distance) {
    for (let i = group; i < group + distance; i++) {
      const first = Math.SQRT1_2 * vector[i];
      const second = Math.SQRT1_2 * vector[i + distance];
      vector[i] = first + second;
      vector[i + distance] = first - second;
    }
  }
}

/** From interleaved blocks to one block after another. */
export function separateBlocks(
  vector: Float32Array,
  start: number,
  size: number,
  blocks: number,
  isHaar: boolean,
): void {
  const length = (size / blocks) | 0;
  for (let i = 0; i < size; i++) scratch[i] = vector[start + i];
  for (let block = 0; block < blocks; block++) {
    let to = start + (isHaar ? TIME_ORDER[blocks + block] : block) * length;
    for (let from = block; from < size; from += blocks) vector[to++] = scratch[from];
  }
}

export function interleaveBlocks(
  vector: Float32Array,
  start: number,
  size: number,
  blocks: number,
  isHaar: boolean,
): void {
  const length = (size / blocks) | 0;
  for (let i = 0; i < size; i++) scratch[i] = vector[start + i];
  for (let block = 0; block < blocks; block++) {
    let from = (isHaar ? TIME_ORDER[blocks + block] : block) * length;
    for (let to = block; to < size; to += blocks) vector[start + to] = scratch[from++];
  }
}

/** Turns each pair of elements `distance` apart, going up the vector and then down again. */
function rotatePairs(vector: Float32Array, start: number, end: number, distance: number, turn: Float64Array): void {
  const cos = turn[1];
  const sin = turn[0];
  for (let i = start; i < end - distance; i++) {
    const low = vector[i];
    const high = vector[i + distance];
    vector[i] = cos * low - sin * high;
    vector[i + distance] = cos * high + sin * low;
  }
  for (let i = end - 2 * distance - 1; i >= start; i--) {
    const low = vector[i];
    const high = vector[i + distance];
    vector[i] = cos * low - sin * high;
    vector[i + distance] = cos * high + sin * low;
  }
}

/** The same for neighbours, with the element that two turns share kept in a local. */
function rotateNeighbours(vector: Float32Array, start: number, end: number, turn: Float64Array): void {
  const cos = turn[0];
  const sin = turn[1];
  let shared = vector[start];
  for (let i = start; i < end - 1; i++) {
    const high = vector[i + 1];
    vector[i] = cos * shared - sin * high;
    shared = cos * high + sin * shared;
  }
  vector[end - 1] = shared;
  if (end - start < 3) return;
  shared = vector[end - 2];
  for (let i = end - 3; i >= start; i--) {
    const low = vector[i];
    vector[i + 1] = cos * shared + sin * low;
    shared = cos * low - sin * shared;
  }
  vector[start] = shared;
}

/** A cosine and a sine. Passed in an array because a fractional argument would be boxed. */
const turn = new Float64Array(2);

/** Smears a few pulses over their neighbours, so that they do not sound tonal (RFC 6716 section 4.3.4.3). */
export function spreadPulses(
  vector: Float32Array,
  start: number,
  size: number,
  blocks: number,
  pulses: number,
  spread: number,
): void {
  if (spread === 0 || 2 * pulses >= size) return;
  const sparseness = size / (size + SPREAD_FACTORS[spread] * pulses);
  turn[1] = Math.sin((Math.PI / 4) * sparseness * sparseness);
  turn[0] = Math.sqrt(1 - turn[1] * turn[1]);
  const length = (size / blocks) | 0;
  let distance = 1;
  while (distance * (distance + 1) * blocks + (blocks >> 2) < size) distance++;
  for (let block = 0, at = start; block < blocks; block++, at += length) {
    if (length >= 8) rotatePairs(vector, at, at + length, distance, turn);
    rotateNeighbours(vector, at, at + length, turn);
  }
}

/** A bit for each block that holds anything. */
export function occupiedBlocks(vector: Float32Array, start: number, size: number, blocks: number): number {
  if (blocks === 1) return 1;
  const length = (size / blocks) | 0;
  let mask = 0;
  for (let block = 0, at = start; block < blocks; block++) {
    let any = 0;
    for (const end = at + length; at < end; at++) any |= vector[at];
    if (any !== 0) mask |= 1 << block;
  }
  return mask;
}

/** From a unit mid, whose weight is `midGain` 32768ths, and a weighted side, to a unit left and right. */
export function midSideToUnits(vector: Float32Array, mid: number, side: number, size: number, midGain: number): void {
  const weight = midGain / 32768;
  let shared = 0;
  let energy = weight * weight;
  for (let i = 0; i < size; i++) {
    shared += vector[mid + i] * vector[side + i];
    energy += vector[side + i] * vector[side + i];
  }
  const leftEnergy = energy - 2 * weight * shared;
  const rightEnergy = energy + 2 * weight * shared;
  if (Math.min(leftEnergy, rightEnergy) < 6e-4) {
    vector.copyWithin(side, mid, mid + size);
    return;
  }
  const leftGain = 1 / Math.sqrt(leftEnergy);
  const rightGain = 1 / Math.sqrt(rightEnergy);
  for (let i = 0; i < size; i++) {
    const common = weight * vector[mid + i];
    const difference = vector[side + i];
    vector[mid + i] = leftGain * (common - difference);
    vector[side + i] = rightGain * (common + difference);
  }
}
