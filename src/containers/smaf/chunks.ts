import type { ByteSource } from '../../io/byte-source';
import { latin1, viewOf } from '../../io/bytes';
import type { Chunk } from '../chunks';

const MOST_CHUNKS = 256;

/** The chunks in `parent` after its own `headerBytes`. Unlike IFF's, they are not padded, and an id may end in any byte. */
export async function chunksIn(source: ByteSource, parent: Chunk, headerBytes = 0): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  const end = Math.min(source.size, parent.start + parent.size);
  for (let offset = parent.start + headerBytes; offset + 8 <= end && chunks.length < MOST_CHUNKS;) {
    const header = await source.read(offset, 8);
    const chunk = { id: latin1(header.subarray(0, 4)), start: offset + 8, size: viewOf(header).getUint32(4) };
    chunks.push(chunk);
    offset = chunk.start + chunk.size;
  }
  return chunks;
}
