import type { ByteSource } from '../../io/byte-source';
import { hasSignature, untilNul, viewOf } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { parseId3v2 } from '../../tags/id3v2/parse';
import type { TagBlock } from '../../tags/tag-block';
import { legacyText } from '../../tags/tag-text';
import type { DataExtent } from '../block-stream';
import { BIG_ENDIAN_CHUNKS, ChunkTags, mendDataSize, walkChunks } from '../chunks';
import { type CommonChunk, parseCommonChunk } from './common-chunk';

const TEXT_CHUNKS = ['NAME', 'AUTH', '(c) ', 'ANNO'];
/** The offset of the first sample, and a block size that nothing uses. */
const SOUND_HEADER_BYTES = 8;

export interface AiffLayout {
  name: string;
  common: CommonChunk;
  data: DataExtent;
  tagBlocks: TagBlock[];
}

export async function readLayout(source: ByteSource): Promise<AiffLayout> {
  const isAifc = hasSignature(await source.read(8, 4), 'AIFC');
  const tags = new ChunkTags(source);
  let common: CommonChunk | undefined;
  let data: DataExtent | undefined;

  for await (const chunk of walkChunks(source, 12, BIG_ENDIAN_CHUNKS)) {
    const { id, start } = chunk;
    if (id === 'COMM') {
      common ??= parseCommonChunk(await source.read(start, Math.min(chunk.size, 22)), isAifc);
    } else if (id === 'SSND' && !data) {
      const soundHeader = await source.read(start, SOUND_HEADER_BYTES);
      const offset = soundHeader.length === SOUND_HEADER_BYTES ? viewOf(soundHeader).getUint32(0) : 0;
      const body = { id, start: start + SOUND_HEADER_BYTES, size: Math.max(0, chunk.size - SOUND_HEADER_BYTES) };
      const size = await mendDataSize(
        source,
        chunk.size === 0xffffffff ? { ...body, size: chunk.size } : body,
        BIG_ENDIAN_CHUNKS,
      );
      chunk.size = SOUND_HEADER_BYTES + size;
      data = { start: body.start + offset, length: size - offset };
    } else if (id.toUpperCase() === 'ID3 ') {
      await tags.add(chunk, parseId3v2);
    } else if (TEXT_CHUNKS.includes(id)) {
      await tags.add(chunk, (body) => ({ kind: 'aiff', fields: [{ name: id, value: legacyText(untilNul(body)) }] }));
    }
  }
  if (!common) throw new CorruptDataError('AIFF: the COMM chunk is missing');
  if (!data) throw new CorruptDataError('AIFF: the SSND chunk is missing');
  return { name: isAifc ? 'AIFC' : 'AIFF', common, data, tagBlocks: tags.blocks };
}
