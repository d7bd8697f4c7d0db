import type { BitReader } from '../../io/bit-reader';

const ROW = 33;
/** Pascal's triangle: n choose k is at `n * ROW + k`. */
const CHOOSE = new Int32Array(ROW * ROW);
for (let n = 0; n < ROW; n++) {
  CHOOSE[n * ROW] = 1;
  for (let k = 1; k <= n; k++) CHOOSE[n * ROW + k] = CHOOSE[(n - 1) * ROW + k - 1] + CHOOSE[(n - 1) * ROW + k];
}

/** A number below `count` in truncated binary: the lowest values take a bit less than the rest. */
export function readBelow(bits: BitReader, count: number): number {
  const shortBits = 31 - Math.clz32(count);
  const shortValues = (1 << shortBits) - (count - (1 << shortBits));
  const value = bits.readLong(shortBits);
  return value < shortValues ? value : 2 * value + bits.read(1) - shortValues;
}

/** A mask of `size` bits with `ones` of them set. The rarer kind of bit is coded, by the rank of its combination. */
export function readMask(bits: BitReader, size: number, ones: number): number {
  let left = Math.min(ones, size - ones);
  let rank = readBelow(bits, CHOOSE[size * ROW + left]);
  let mask = 0;
  for (let bit = size - 1; left > 0; bit--) {
    const below = CHOOSE[bit * ROW + left];
    // 1 if rank >= below, without a branch that could not be predicted.
    const isSet = (below - rank - 1) >>> 31;
    mask |= isSet << bit;
    rank -= below & -isSet;
    left -= isSet;
  }
  return 2 * ones > size ? ~mask : mask;
}
