// How one block holds several frames (RFC 9559 section 10.3).
import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError } from '../../io/errors';
import { varintLength } from './ebml';

export const XIPH_LACING = 1;
const FIXED_LACING = 2;

function readXiphSize(reader: ByteReader): number {
  for (let size = 0; ; size += 255) {
    const byte = reader.u8();
    if (byte < 255) return size + byte;
  }
}

/** The first size is plain, the others are differences. */
function readEbmlSize(reader: ByteReader, previous: number | undefined): number {
  const first = reader.u8();
  const length = varintLength(first);
  let value = first & (0xff >> length);
  for (let i = 1; i < length; i++) value = value * 256 + reader.u8();
  return previous === undefined ? value : previous + value - (2 ** (7 * length - 1) - 1);
}

/** @param lacing The block's two lacing bits. */
export function unlace(data: Uint8Array, lacing: number): Uint8Array[] {
  if (lacing === 0) return [data];
  const reader = new ByteReader(data, 'Matroska: a laced block');
  const count = reader.u8() + 1;
  if (lacing === FIXED_LACING && reader.remaining % count !== 0) {
    throw new CorruptDataError('Matroska: a laced block does not divide into its frames');
  }
  const sizes: number[] = [];
  while (sizes.length < count - 1) {
    if (lacing === FIXED_LACING) sizes.push(reader.remaining / count);
    else sizes.push(lacing === XIPH_LACING ? readXiphSize(reader) : readEbmlSize(reader, sizes.at(-1)));
  }
  return [...sizes.map((size) => reader.bytes(size)), reader.bytes(reader.remaining)];
}
