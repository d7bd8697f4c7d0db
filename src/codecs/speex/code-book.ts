import type { BitReader } from '../../io/bit-reader';

export interface CodeBook {
  /** Vector after vector. */
  values: Float64Array;
  width: number;
  indexBits: number;
}

/** @param vectors Numbers apart by spaces, and a comma after each vector. */
export function codeBook(divisor: number, vectors: string): CodeBook {
  const count = vectors.split(',').length - 1;
  const values = new Float64Array((vectors.match(/-?\d+/g) ?? []).map((number) => Number(number) / divisor));
  return { values, width: values.length / count, indexBits: 31 - Math.clz32(count) };
}

/** Reads an index and adds that vector to `target` from `at`, or takes it away if `sign` is -1. */
export function addVector(bits: BitReader, book: CodeBook, target: Float64Array, at: number, sign = 1): void {
  const { values, width } = book;
  const first = width * bits.read(book.indexBits);
  for (let i = 0; i < width; i++) target[at + i] += sign * values[first + i];
}

/** Fills `target` with one shape after another. */
export function readShapes(bits: BitReader, book: CodeBook, hasSigns: boolean, target: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = 0;
  for (let at = 0; at < target.length; at += book.width) {
    addVector(bits, book, target, at, hasSigns ? 1 - 2 * bits.read(1) : 1);
  }
}
