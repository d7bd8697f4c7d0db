// Stream version 8 is a row of chunks, each led by two capital letters and its size.
import { BitReader } from '../../io/bit-reader';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { latin1 } from '../../io/bytes';
import { withinLimit } from '../../io/limits';

const LONGEST_NUMBER_BYTES = 8;

export interface Chunk {
  key: string;
  offset: number;
  bodyOffset: number;
  end: number;
}

/** Seven bits a byte, the highest first; a set top bit says that more follow. */
export function readNumber(bits: BitReader): number {
  let value = 0;
  for (let count = 0, hasMore = true; hasMore && count < LONGEST_NUMBER_BYTES; count++) {
    hasMore = bits.readFlag();
    value = value * 128 + bits.read(7);
  }
  return value;
}

/** Undefined where no whole chunk starts. */
export async function chunkAt(source: ByteSource, offset: number): Promise<Chunk | undefined> {
  if (!(offset >= 0)) return undefined;
  const head = await source.read(offset, 2 + LONGEST_NUMBER_BYTES);
  const key = latin1(head.subarray(0, 2));
  const bits = new BitReader(head.subarray(2));
  const end = offset + readNumber(bits);
  const bodyOffset = offset + 2 + bits.position / 8;
  return /^[A-Z]{2}$/.test(key) && end >= bodyOffset && end <= source.size
    ? { key, offset, bodyOffset, end }
    : undefined;
}

export function bodyOf(source: ByteSource, { bodyOffset, end }: Chunk): Promise<Uint8Array> {
  return readExactly(source, bodyOffset, withinLimit('packetBytes', end - bodyOffset), 'Musepack: a chunk');
}
