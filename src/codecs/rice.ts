import type { BitReader } from '../io/bit-reader';
import { CorruptDataError } from '../io/errors';

/** Counts the zeros before the next one, and passes them both. */
export function readUnary(bits: BitReader): number {
  for (let zeros = 0; bits.bitsLeft > 0; zeros += 24) {
    const run = Math.clz32(bits.window());
    if (run < 24) {
      bits.skip(run + 1);
      return zeros + run;
    }
    bits.skip(24);
  }
  throw new CorruptDataError('a block of audio ends in the middle of a code');
}

/**
 * Signed Rice codes as FLAC and Shorten write them. The reader must not be past its end.
 * Words are loaded unchecked: the fast path needs a set bit, so it cannot run on into the zeros after the data.
 */
export function readRiceCodes(bits: BitReader, parameter: number, out: Int32Array, start: number, end: number): void {
  const { view } = bits;
  const stopBit = 1 << parameter;
  const shortestCode = parameter + 1;
  let position = bits.position;
  for (let i = start; i < end; i++) {
    const window = view.getInt32(position >>> 3) << (position & 7);
    const zeros = Math.clz32(window);
    const length = zeros + shortestCode;
    let folded: number;
    if (length <= 25) {
      // The code, read as a number, is the stop bit and the remainder.
      folded = ((window >>> (32 - length)) ^ stopBit) | (zeros << parameter);
      position = (position + length) | 0;
    } else {
      bits.position = position;
      folded = (readUnary(bits) << parameter) | bits.readLong(parameter);
      position = bits.position | 0;
    }
    out[i] = (folded >>> 1) ^ -(folded & 1);
  }
  bits.position = position;
}

/** 0, 1, -1, 2, -2…: the order in which Monkey's Audio and True Audio number their residuals. */
export function unfoldPositiveFirst(folded: number): number {
  return (((folded >>> 1) ^ ((folded & 1) - 1)) + 1) | 0;
}
