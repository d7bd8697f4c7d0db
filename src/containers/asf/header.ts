// The header object: Advanced Systems Format specification, revision 01.20, sections 3 and 4.
import { ByteReader } from '../../io/byte-reader';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { AsfTagObject } from '../../tags/asf';
import { parseWaveFormat, type WaveFormat } from '../wave-format';

/** Audio spread over several packets, so that the loss of one leaves many short gaps. */
export interface Spread {
  span: number;
  packetBytes: number;
  chunkBytes: number;
}

export interface AsfAudio {
  number: number;
  format: WaveFormat;
  isEncrypted: boolean;
  spread: Spread | undefined;
}

export interface AsfHeader {
  packetBytes: number;
  /** Every timestamp is late by this much. */
  prerollMilliseconds: number;
  /** Undefined for a broadcast, whose sizes and lengths were not known when the header was written. */
  seconds: number | undefined;
  dataStart: number;
  dataEnd: number | undefined;
  isProtected: boolean;
  audio: AsfAudio[];
  tagObjects: AsfTagObject[];
}

// The first 32 bits tell all the GUIDs of the specification apart.
const FILE_PROPERTIES = 0x8cabdca1;
const STREAM_PROPERTIES = 0xb7dc0791;
const HEADER_EXTENSION = 0x5fbf03b5;
const EXTENDED_STREAM_PROPERTIES = 0x14e6a5cb;
const DATA = 0x75b22636;
const AUDIO_MEDIA = 0xf8699e40;
const AUDIO_SPREAD = 0xbfc3cd50;
/** Content encryption, its extended and advanced forms, and PlayReady's protection system. */
const PROTECTION = [0x2211b3fb, 0x298ae614, 0x43058533, 0x9a04f079];
const TAG_OBJECTS = new Map<number, AsfTagObject['kind']>([
  [0x75b22633, 'description'],
  [0xd2d0a440, 'extendedDescription'],
  [0xc5f8cbea, 'metadata'],
  [0x44231c94, 'metadata'],
  [0xf487cd01, 'markers'],
]);

const OBJECT_HEAD_BYTES = 24;
const HEADER_HEAD_BYTES = 30;
const DATA_HEAD_BYTES = 50;
const SMALLEST_PACKET_BYTES = 18;

function readGuid(reader: ByteReader): number {
  const id = reader.u32le();
  reader.skip(12);
  return id;
}

function readFileProperties(reader: ByteReader, header: AsfHeader): void {
  reader.skip(40); // file id, file size, creation date, packet count
  const playSeconds = reader.u64le() / 1e7;
  reader.skip(8); // send duration
  header.prerollMilliseconds = reader.u64le();
  const isBroadcast = (reader.u32le() & 1) !== 0;
  reader.skip(4); // the least packet size, which equals the greatest
  header.packetBytes = withinLimit('packetBytes', reader.u32le());
  header.seconds = isBroadcast ? undefined : Math.max(0, playSeconds - header.prerollMilliseconds / 1000);
}

function readSpread(reader: ByteReader): Spread | undefined {
  const spread = { span: reader.u8(), packetBytes: reader.u16le(), chunkBytes: reader.u16le() };
  const chunks = spread.packetBytes / spread.chunkBytes;
  return spread.span > 1 && chunks > 1 && Number.isInteger(chunks) ? spread : undefined;
}

function readStreamProperties(reader: ByteReader, header: AsfHeader): void {
  if (readGuid(reader) !== AUDIO_MEDIA) return;
  const isSpread = readGuid(reader) === AUDIO_SPREAD;
  reader.skip(8); // time offset
  const formatBytes = reader.u32le();
  const spreadBytes = reader.u32le();
  const flags = reader.u16le();
  reader.skip(4);
  header.audio.push({
    number: flags & 0x7f,
    isEncrypted: (flags & 0x8000) !== 0,
    format: parseWaveFormat(reader.bytes(formatBytes)),
    spread: isSpread && spreadBytes >= 5 ? readSpread(reader) : undefined,
  });
}

/** Moves to the stream properties object that may end an extended stream properties object. */
function skipExtendedProperties(reader: ByteReader): void {
  reader.skip(60);
  const nameCount = reader.u16le();
  const extensionCount = reader.u16le();
  for (let i = 0; i < nameCount; i++) {
    reader.skip(2);
    reader.skip(reader.u16le());
  }
  for (let i = 0; i < extensionCount; i++) {
    reader.skip(18);
    reader.skip(reader.u32le());
  }
}

function readObjects(list: ByteReader, header: AsfHeader, depth: number): void {
  withinLimit('nesting', depth);
  while (list.remaining >= OBJECT_HEAD_BYTES) {
    const id = readGuid(list);
    const size = list.u64le() - OBJECT_HEAD_BYTES;
    if (size < 0) return;
    const body = list.bytes(Math.min(size, list.remaining));
    const reader = new ByteReader(body, 'ASF: a header object');
    const kind = TAG_OBJECTS.get(id);
    if (kind) header.tagObjects.push({ kind, body });
    else if (id === FILE_PROPERTIES) readFileProperties(reader, header);
    else if (id === STREAM_PROPERTIES) readStreamProperties(reader, header);
    else if (PROTECTION.includes(id)) header.isProtected = true;
    else if (id === HEADER_EXTENSION || id === EXTENDED_STREAM_PROPERTIES) {
      if (id === HEADER_EXTENSION) reader.skip(22);
      else skipExtendedProperties(reader);
      readObjects(reader, header, depth + 1);
    }
  }
}

async function readDataEnd(source: ByteSource, offset: number): Promise<number | undefined> {
  const reader = new ByteReader(await source.read(offset, OBJECT_HEAD_BYTES), 'ASF: the data object');
  if (reader.remaining < OBJECT_HEAD_BYTES) return offset + DATA_HEAD_BYTES;
  if (readGuid(reader) !== DATA) throw new CorruptDataError('ASF: no data follows the header', offset);
  const size = reader.u64le();
  return size > DATA_HEAD_BYTES ? offset + size : undefined;
}

export async function readAsfHeader(source: ByteSource): Promise<AsfHeader> {
  const what = 'ASF: the header';
  const head = new ByteReader(await readExactly(source, 0, HEADER_HEAD_BYTES, what), what);
  head.skip(16);
  const size = head.u64le();
  if (size > source.size) throw new CorruptDataError(`${what} is cut short`);
  const objects = await readExactly(
    source,
    HEADER_HEAD_BYTES,
    withinLimit('indexBytes', size) - HEADER_HEAD_BYTES,
    what,
  );
  const header: AsfHeader = {
    packetBytes: 0,
    prerollMilliseconds: 0,
    seconds: undefined,
    dataStart: size + DATA_HEAD_BYTES,
    dataEnd: undefined,
    isProtected: false,
    audio: [],
    tagObjects: [],
  };
  readObjects(new ByteReader(objects, what), header, 0);
  if (header.packetBytes < SMALLEST_PACKET_BYTES) throw new CorruptDataError(`${what} gives no packet size`);
  const dataEnd = await readDataEnd(source, size);
  return { ...header, dataEnd: header.seconds === undefined ? undefined : dataEnd };
}
