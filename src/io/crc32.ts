import { Crc } from './crc';

const CRC32 = new Crc(32, 0xedb88320, true);

/** The CRC-32 of ZIP and Ethernet, continued from the result for the bytes before. Signed, so it stays an integer. */
export function crc32(view: DataView, start: number, end: number, previous = 0): number {
  return ~CRC32.update(~previous, view, start, end);
}
