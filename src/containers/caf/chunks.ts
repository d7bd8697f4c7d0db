import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { latin1 } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { LIMITS } from '../../io/limits';
import type { TagBlock, TagField } from '../../tags/tag-block';
import { utf8Text } from '../../tags/tag-text';
import { type ChunkStyle, walkChunks } from '../chunks';

const FILE_HEADER_BYTES = 8;
const CAF_CHUNKS: ChunkStyle = { headerBytes: 12, alignment: 1, readSize: (header) => Number(header.getBigUint64(4)) };

export interface Chunk {
  start: number;
  /** As claimed: it may reach past the end of the file. */
  length: number;
}

/** The first chunk of each type. */
export async function findChunks(source: ByteSource): Promise<Map<string, Chunk>> {
  const chunks = new Map<string, Chunk>();
  for await (const chunk of walkChunks(source, FILE_HEADER_BYTES, CAF_CHUNKS)) {
    // A recorder writes -1 for a chunk that runs to the end of the file.
    if (chunk.size >= 2 ** 63) chunk.size = source.size - chunk.start;
    if (!chunks.has(chunk.id)) chunks.set(chunk.id, { start: chunk.start, length: chunk.size });
  }
  return chunks;
}

export function requireChunk(chunks: Map<string, Chunk>, type: string): Chunk {
  const chunk = chunks.get(type);
  if (!chunk) throw new CorruptDataError(`CAF: the ${type} chunk is missing`);
  return chunk;
}

/** Empty for a missing chunk. */
export async function readChunk(source: ByteSource, chunk: Chunk | undefined): Promise<Uint8Array> {
  return chunk ? source.read(chunk.start, Math.min(chunk.length, LIMITS.tagBytes.most)) : new Uint8Array(0);
}

/** The `desc` chunk. */
export interface Description {
  sampleRate: number;
  formatId: string;
  formatFlags: number;
  /** 0 where the packet table gives each packet's own. */
  packetBytes: number;
  packetFrames: number;
  channels: number;
  bitsPerSample: number;
}

export function parseDescription(body: Uint8Array): Description {
  const reader = new ByteReader(body, 'CAF: the desc chunk');
  return {
    sampleRate: Math.round(reader.f64be()),
    formatId: reader.ascii(4),
    formatFlags: reader.u32be(),
    packetBytes: reader.u32be(),
    packetFrames: reader.u32be(),
    channels: reader.u32be(),
    bitsPerSample: reader.u32be(),
  };
}

/** The keys that differ from a Vorbis comment's by more than case and spaces. */
const INFO_NAMES = new Map([
  ['comments', 'COMMENT'],
  ['recorded date', 'DATE'],
]);

/** The `info` chunk: a count, then keys and values, each ended by a NUL. */
export function parseInfo(body: Uint8Array): TagBlock {
  const fields: TagField[] = [];
  for (let start = 4; fields.length < LIMITS.tagFields.most;) {
    const keyEnd = body.indexOf(0, start);
    const valueEnd = body.indexOf(0, keyEnd + 1);
    if (keyEnd <= start || valueEnd < 0) break;
    const key = latin1(body.subarray(start, keyEnd));
    fields.push({ name: INFO_NAMES.get(key) ?? key, value: utf8Text(body.subarray(keyEnd + 1, valueEnd)) });
    start = valueEnd + 1;
  }
  return { kind: 'header', fields };
}
