import { ByteReader } from '../../io/byte-reader';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { hasSignature, latin1, viewOf } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { parseId3v2 } from '../../tags/id3v2/parse';
import { parseRiffInfo } from '../../tags/riff-info';
import type { TagBlock } from '../../tags/tag-block';
import type { DataExtent } from '../block-stream';
import {
  BIG_ENDIAN_CHUNKS,
  type ChunkStyle,
  ChunkTags,
  LITTLE_ENDIAN_CHUNKS,
  mendDataSize,
  walkChunks,
} from '../chunks';
import { parseWaveFormat, type WaveFormat } from '../wave-format';

const LARGEST_FORMAT_BYTES = 18 + 0xffff;

/** Ids are GUIDs that start with the RIFF id, and sizes count the header. */
const WAVE64_CHUNKS: ChunkStyle = {
  headerBytes: 24,
  alignment: 8,
  readSize: (header) => Math.max(0, Number(header.getBigUint64(16, true)) - 24),
};

const FLAVOURS: Record<string, { name: string; firstChunk: number; style: ChunkStyle }> = {
  RIFF: { name: 'WAV', firstChunk: 12, style: LITTLE_ENDIAN_CHUNKS },
  RIFX: { name: 'WAV', firstChunk: 12, style: BIG_ENDIAN_CHUNKS },
  RF64: { name: 'RF64', firstChunk: 12, style: LITTLE_ENDIAN_CHUNKS },
  BW64: { name: 'RF64', firstChunk: 12, style: LITTLE_ENDIAN_CHUNKS },
  riff: { name: 'Wave64', firstChunk: 40, style: WAVE64_CHUNKS },
};

export interface WavLayout {
  name: string;
  format: WaveFormat;
  data: DataExtent;
  tagBlocks: TagBlock[];
}

export async function readLayout(source: ByteSource): Promise<WavLayout> {
  const { name, firstChunk, style } = FLAVOURS[latin1(await source.read(0, 4))];
  const isBigEndian = style === BIG_ENDIAN_CHUNKS;
  const tags = new ChunkTags(source);
  let format: WaveFormat | undefined;
  let data: DataExtent | undefined;
  let fact: Uint8Array | undefined;
  let longDataSize: number | undefined;

  for await (const chunk of walkChunks(source, firstChunk, style)) {
    const id = chunk.id.toLowerCase();
    if (id === 'fmt ' && !format) {
      const length = Math.min(chunk.size, LARGEST_FORMAT_BYTES);
      format = parseWaveFormat(await readExactly(source, chunk.start, length, `${name}: the fmt chunk`), isBigEndian);
    } else if (id === 'ds64') {
      longDataSize = new ByteReader(await source.read(chunk.start + 8, 8), `${name}: the ds64 chunk`).u64le();
    } else if (id === 'data' && !data) {
      chunk.size = await mendDataSize(source, { ...chunk, size: longDataSize ?? chunk.size }, style);
      data = { start: chunk.start, length: chunk.size };
    } else if (id === 'fact') {
      fact = await source.read(chunk.start, Math.min(chunk.size, 4));
    } else if (id === 'list' && hasSignature(await source.read(chunk.start, 4), 'INFO')) {
      await tags.add(chunk, parseRiffInfo);
    } else if (id === 'id3 ') {
      await tags.add(chunk, parseId3v2);
    }
  }
  if (!format) throw new CorruptDataError(`${name}: the fmt chunk is missing`);
  if (!data) throw new CorruptDataError(`${name}: the data chunk is missing`);
  if (fact && fact.length >= 4) data.frames = viewOf(fact).getUint32(0, !isBigEndian);
  return { name, format, data, tagBlocks: tags.blocks };
}
