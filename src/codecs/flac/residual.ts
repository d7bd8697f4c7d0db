import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { readRiceCodes } from '../rice';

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
      readRiceCodes(bits, parameter, out, start, end);
    } else {
      const width = bits.read(5);
      for (let i = start; i < end; i++) out[i] = bits.readSigned(width);
    }
  }
}
