import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { hasCrc } from './frame-header';

const POLYNOMIAL = 0x8005;

function extend(previous: number, bytes: Uint8Array, fromBit: number, toBit: number): number {
  let crc = previous;
  for (let at = fromBit; at < toBit; at++) {
    const bit = (bytes[at >> 3] >> (7 - (at & 7))) & 1;
    crc = ((crc << 1) ^ (crc >> 15 === bit ? 0 : POLYNOMIAL)) & 0xffff;
  }
  return crc;
}

/** The checksum covers the second half of the header and the side information, which `bits` has just read. */
export function checkFrameCrc(header: number, bits: BitReader, frameStart: number): void {
  if (!hasCrc(header)) return;
  const start = 8 * frameStart;
  const crc = extend(extend(0xffff, bits.bytes, start + 16, start + 32), bits.bytes, start + 48, bits.position);
  if (crc !== bits.view.getUint16(frameStart + 4)) throw new CorruptDataError('MPEG audio: a frame fails its checksum');
}
