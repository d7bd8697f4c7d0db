import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';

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
  throw new CorruptDataError('FLAC: a frame is cut short');
}

/** Words are loaded unchecked: the fast path needs a set bit, so it cannot run on into the zeros after the frame. */
function readRicePartition(bits: BitReader, parameter: number, out: Int32Array, start: number, end: number): void {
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

/** RFC 9639 section 9.2.7. Fills `out` from `order` to `blockSize`. */
export function readResidual(bits: BitReader, out: Int32Array, order: number, blockSize: number): void {
  const method = bits.read(2);
  if (method > 1) throw new CorruptDataError('FLAC: a frame uses a reserved residual coding');
  const parameterBits = 4 + method;
  const partitionOrder = bits.read(4);
  const partitionSize = blockSize >> partitionOrder;
  if (partitionSize << partitionOrder !== blockSize || partitionSize < order) {
    throw new CorruptDataError('FLAC: the partitions of a frame do not fit its block');
  }
  for (let start = order, end = partitionSize; end <= blockSize; start = end, end += partitionSize) {
    const parameter = bits.read(parameterBits);
    if (bits.bitsLeft < 0) throw new CorruptDataError('FLAC: a frame is cut short');
    if (parameter < (1 << parameterBits) - 1) {
      readRicePartition(bits, parameter, out, start, end);
    } else {
      const width = bits.read(5);
      for (let i = start; i < end; i++) out[i] = bits.readSigned(width);
    }
  }
}
