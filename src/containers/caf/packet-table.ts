import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { SourceCursor } from '../../io/source-cursor';
import type { Span } from '../spans';
import type { Chunk, Description } from './chunks';

const HEADER_BYTES = 24;
const LONGEST_NUMBER_BYTES = 5;
const BATCH_SPANS = 256;

/** The `pakt` chunk. Its counts are at the rate of the description. */
export interface PacketTable {
  packetCount: number;
  validFrames: number;
  primingFrames: number;
  remainderFrames: number;
  entries: Chunk;
}

export async function readPacketTable(source: ByteSource, { start, length }: Chunk): Promise<PacketTable> {
  const reader = new ByteReader(await source.read(start, Math.min(length, HEADER_BYTES)), 'CAF: the packet table');
  return {
    packetCount: reader.u64be(),
    validFrames: reader.u64be(),
    primingFrames: Math.max(0, reader.i32be()),
    remainderFrames: Math.max(0, reader.i32be()),
    entries: { start: start + HEADER_BYTES, length: length - HEADER_BYTES },
  };
}

/** Seven bits a byte, with the top bit set on all but the last. */
function readNumber(cursor: SourceCursor): number {
  let value = 0;
  for (let i = 0; i < LONGEST_NUMBER_BYTES && cursor.buffered > 0; i++) {
    const byte = cursor.bytes[cursor.index++];
    value = value * 128 + (byte & 127);
    if (byte < 128) return value;
  }
  throw new CorruptDataError('CAF: the packet table is damaged');
}

/**
 * The packets from the one that holds frame `target`. The entries vary in length, so a seek reads all before it.
 * @param scale Decoded frames for each of the description's.
 * @param delay Taken off each position.
 */
export async function* spansFrom(
  source: ByteSource,
  { entries, packetCount }: PacketTable,
  { packetBytes, packetFrames }: Description,
  dataStart: number,
  { scale, delay, target }: { scale: number; delay: number; target: number },
): AsyncGenerator<Span[]> {
  const cursor = new SourceCursor(source, entries.start, entries.start + entries.length);
  let spans: Span[] = [];
  for (let packet = 0, offset = dataStart, position = -delay; packet < packetCount; packet++) {
    if (cursor.buffered < 2 * LONGEST_NUMBER_BYTES) await cursor.fill(2 * LONGEST_NUMBER_BYTES);
    const size = packetBytes || readNumber(cursor);
    const frames = scale * (packetFrames || readNumber(cursor));
    if (position + frames > target) spans.push({ offset, size, position });
    offset += size;
    position += frames;
    if (spans.length < BATCH_SPANS) continue;
    yield spans;
    spans = [];
  }
  if (spans.length > 0) yield spans;
}
