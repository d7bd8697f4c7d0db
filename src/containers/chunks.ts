import type { ByteSource } from '../io/byte-source';
import { latin1, viewOf } from '../io/bytes';
import { isMediaError } from '../io/errors';
import { LIMITS } from '../io/limits';
import type { TagBlock } from '../tags/tag-block';

/** Real files have a few dozen. */
const MOST_CHUNKS = 4096;

export interface Chunk {
  id: string;
  /** Of the body. */
  start: number;
  /** May reach past the end of the file. */
  size: number;
}

/** How a member of the IFF family frames its chunks. */
export interface ChunkStyle {
  headerBytes: number;
  alignment: number;
  readSize(header: DataView): number;
}

export const LITTLE_ENDIAN_CHUNKS: ChunkStyle = {
  headerBytes: 8,
  alignment: 2,
  readSize: (header) => header.getUint32(4, true),
};
export const BIG_ENDIAN_CHUNKS: ChunkStyle = {
  headerBytes: 8,
  alignment: 2,
  readSize: (header) => header.getUint32(4),
};

/** The chunk at `offset`, unless what is there cannot be one. */
async function readChunkAt(source: ByteSource, offset: number, style: ChunkStyle): Promise<Chunk | undefined> {
  const header = await source.read(offset, style.headerBytes);
  if (header.length < style.headerBytes) return undefined;
  const id = latin1(header.subarray(0, 4));
  const size = style.readSize(viewOf(header));
  return /^[ -~]{4}$/.test(id) && size >= 0 ? { id, start: offset + style.headerBytes, size } : undefined;
}

/** Walks to the end of the file, as outer sizes are often wrong. A caller that corrects a chunk's `size` steers it. */
export async function* walkChunks(source: ByteSource, start: number, style: ChunkStyle): AsyncGenerator<Chunk> {
  const fits = (chunk?: Chunk): boolean => chunk !== undefined && chunk.start + chunk.size <= source.size;
  let chunk = await readChunkAt(source, start, style);
  for (let count = 0; chunk && count < MOST_CHUNKS; count++) {
    yield chunk;
    const end = chunk.start + chunk.size;
    const padding = (style.alignment - (chunk.size % style.alignment)) % style.alignment;
    chunk = await readChunkAt(source, end + padding, style);
    if (padding > 0 && !fits(chunk)) {
      // Some writers leave the padding out.
      const unpadded = await readChunkAt(source, end, style);
      if (fits(unpadded) || !chunk) chunk = unpadded;
    }
  }
}

/** Whether a size is one that writers put down when they cannot know it: near 2^31, or near 2^32 or above. */
export function isPlaceholderSize(size: number): boolean {
  return (size >= 0x7f000000 && size <= 0x80000100) || (size >= 0xffff0000 && size <= 0xffffffff) || size >= 2 ** 53;
}

/** Mends the sizes left by recorders that were stopped, wrote to a pipe, or ran past 4 GB. */
export async function mendDataSize(source: ByteSource, { start, size }: Chunk, style: ChunkStyle): Promise<number> {
  const rest = source.size - start;
  if (isPlaceholderSize(size) && (size > rest || size === 0xffffffff)) return rest;
  if (size === 0) {
    const next = await readChunkAt(source, start, style);
    return next && next.start + next.size <= source.size ? 0 : rest;
  }
  const wraps = Math.floor((rest - size) / 2 ** 32);
  return size + Math.max(0, wraps) * 2 ** 32;
}

/** Collects the tags in a file's chunks. A bad or oversized tag is left out and does not cost the file. */
export class ChunkTags {
  readonly blocks: TagBlock[] = [];
  private bytesLeft: number = LIMITS.tagBytes.most;

  constructor(private readonly source: ByteSource) {}

  async add({ start, size }: Pick<Chunk, 'start' | 'size'>, parse: (body: Uint8Array) => TagBlock): Promise<void> {
    if (size > this.bytesLeft) return;
    this.bytesLeft -= size;
    const body = await this.source.read(start, size);
    try {
      this.blocks.push(parse(body));
    } catch (error) {
      if (!isMediaError(error)) throw error;
    }
  }
}
