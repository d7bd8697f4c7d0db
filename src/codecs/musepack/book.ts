import { HuffmanTable } from '../../io/huffman';

/** @param notation The leaves from all zeros to all ones, each as `length:value`. */
export function bookOf(notation: string): HuffmanTable {
  const leaves = notation
    .trim()
    .split(/\s+/)
    .map((leaf) => leaf.split(':').map(Number));
  return HuffmanTable.fromLeaves(
    leaves.map((leaf) => leaf[0]),
    { symbols: leaves.map((leaf) => leaf[1]) },
  );
}

/** Each number below `base ** count` as `count` digits centred on zero, the lowest first. */
export function centredDigits(base: number, count: number): Int8Array {
  return new Int8Array(count * base ** count).map(
    (_, i) => (Math.floor(i / count / base ** (i % count)) % base) - (base >> 1),
  );
}
