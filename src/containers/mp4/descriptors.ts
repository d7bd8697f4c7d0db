import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError } from '../../io/errors';

/** What matters of an ES_Descriptor (ISO/IEC 14496-1 section 7.2.6). */
export interface ElementaryStream {
  /** objectTypeIndication. */
  objectType: number;
  specificInfo: Uint8Array;
}

const ES_DESCRIPTOR = 3,
  DECODER_CONFIG = 4,
  DECODER_SPECIFIC_INFO = 5;
const DEPENDS_ON_STREAM = 0x80,
  HAS_URL = 0x40,
  HAS_CLOCK_STREAM = 0x20;

function readLength(reader: ByteReader): number {
  let length = 0;
  for (let i = 0, byte = 0x80; i < 4 && byte & 0x80; i++) length = (length << 7) | ((byte = reader.u8()) & 0x7f);
  return length;
}

export function parseElementaryStream(bytes: Uint8Array): ElementaryStream {
  const reader = new ByteReader(bytes, 'MP4: the stream descriptor');
  const isWhole = reader.u8() === ES_DESCRIPTOR;
  readLength(reader);
  reader.skip(2); // ES_ID
  const flags = isWhole ? reader.u8() : 0;
  if (flags & DEPENDS_ON_STREAM) reader.skip(2);
  if (flags & HAS_URL) reader.skip(reader.u8());
  if (flags & HAS_CLOCK_STREAM) reader.skip(2);
  if (reader.u8() !== DECODER_CONFIG) throw new CorruptDataError('MP4: the decoder configuration is missing');
  readLength(reader);
  const objectType = reader.u8();
  reader.skip(12); // stream type, buffer size, bit rates
  const length = reader.remaining > 1 && reader.u8() === DECODER_SPECIFIC_INFO ? readLength(reader) : 0;
  return { objectType, specificInfo: reader.bytes(Math.min(length, reader.remaining)) };
}
