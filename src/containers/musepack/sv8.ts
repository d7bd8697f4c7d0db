import { musepackConfig, type MusepackSetup } from '../../codecs/musepack/config';
import type { CodecConfig } from '../../codecs/decoder';
import { BitReader } from '../../io/bit-reader';
import type { ByteSource } from '../../io/byte-source';
import { viewOf } from '../../io/bytes';
import { crc32 } from '../../io/crc32';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { LIMITS } from '../../io/limits';
import { parseApeItems } from '../../tags/ape';
import type { Chapter, TagBlock, TagField } from '../../tags/tag-block';
import { inBatches } from '../batches';
import type { AudioStream } from '../container';
import { replayGainFields } from './replay-gain';
import { bodyOf, type Chunk, chunkAt, readNumber } from './sv8-chunks';
import { type Sv8Layout, Sv8Packets } from './sv8-packets';

const SIGNATURE_BYTES = 4;
/** Loudness is stored in 256ths of a decibel; this one needs no gain. */
const REFERENCE_DECIBELS = 64.82;
/** A chapter's tag starts with an APEv2 header that lacks its signature. */
const CHAPTER_TAG_HEADER_BYTES = 24;

interface StreamHeader extends Pick<Sv8Layout, 'samples' | 'skippedSamples' | 'blockFrames'> {
  config: CodecConfig<MusepackSetup>;
}

function parseStreamHeader(body: Uint8Array): StreamHeader {
  const bits = new BitReader(body);
  if (bits.readLong(32) !== crc32(viewOf(body), 4, body.length) >>> 0) {
    throw new CorruptDataError('Musepack: the header fails its checksum');
  }
  const version = bits.read(8);
  if (version !== 8) throw new UnsupportedError(`Musepack stream version ${version}`);
  const samples = readNumber(bits);
  const skippedSamples = readNumber(bits);
  const rateCode = bits.read(3);
  const bands = bits.read(5) + 1;
  const channels = bits.read(4) + 1;
  if (channels > 2) throw new UnsupportedError('Musepack with more than two channels');
  const hasMidSide = bits.readFlag();
  const blockFrames = 4 ** bits.read(3);
  const config = musepackConfig(rateCode, channels, { version, bands, hasMidSide, blockFrames });
  return { config, samples, skippedSamples, blockFrames };
}

function parseReplayGain(body: Uint8Array): TagField[] {
  const bits = new BitReader(body);
  if (bits.read(8) !== 1) return [];
  return (['TRACK', 'ALBUM'] as const).flatMap((scope) => {
    const loudness = bits.read(16) / 256;
    const peak = bits.read(16) / 256;
    return loudness === 0
      ? []
      : replayGainFields(scope, REFERENCE_DECIBELS - loudness, peak && 10 ** (peak / 20) / 32768);
  });
}

function parseChapter(body: Uint8Array, sampleRate: number): Chapter {
  const bits = new BitReader(body);
  const start = readNumber(bits) / sampleRate;
  const tag = body.subarray(bits.position / 8 + 4); // after gain and peak
  if (tag.length < CHAPTER_TAG_HEADER_BYTES) return { title: '', start };
  const items = tag.subarray(CHAPTER_TAG_HEADER_BYTES);
  const { fields } = parseApeItems(items, {
    version: 2000,
    itemBytes: items.length,
    itemCount: viewOf(tag).getUint32(8, true),
  });
  const title = fields.find(({ name }) => name.toLowerCase() === 'title')?.value;
  return { title: typeof title === 'string' ? title : '', start };
}

/** The chunks from `offset` up to the next audio block or the end of the stream. */
async function chunksFrom(source: ByteSource, offset: number): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  let chunk = await chunkAt(source, offset);
  while (chunk && chunk.key !== 'AP' && chunk.key !== 'SE' && chunks.length < LIMITS.chapters.most) {
    chunks.push(chunk);
    chunk = await chunkAt(source, chunk.end);
  }
  return chunks;
}

/** The seek table and the chapters follow the audio; a leading chunk points at them. */
async function trailingChunks(source: ByteSource, leading: Chunk[]): Promise<Chunk[]> {
  const pointer = leading.find(({ key }) => key === 'SO');
  if (!pointer || leading.some(({ key }) => key === 'ST')) return [];
  const distance = readNumber(new BitReader(await bodyOf(source, pointer)));
  return distance > 0 ? chunksFrom(source, pointer.offset + distance) : [];
}

export async function openSv8(source: ByteSource): Promise<{ stream: AudioStream; tagBlock: TagBlock }> {
  const leading = await chunksFrom(source, SIGNATURE_BYTES);
  const chunks = [...leading, ...(await trailingChunks(source, leading))];
  const bodiesOf = (wanted: string): Promise<Uint8Array[]> =>
    Promise.all(chunks.filter(({ key }) => key === wanted).map((chunk) => bodyOf(source, chunk)));
  const [headerBody] = await bodiesOf('SH');
  if (!headerBody) throw new CorruptDataError('Musepack: the header is missing or cut short');
  const { config, ...header } = parseStreamHeader(headerBody);
  const packets = new Sv8Packets(source, {
    ...header,
    audioOffset: leading[leading.length - 1].end,
    seekTable: chunks.find(({ key }) => key === 'ST'),
  });
  return {
    stream: {
      config,
      frames: header.samples - header.skippedSamples,
      isLengthExact: true,
      packetsFrom: (sample) => inBatches(packets.from(sample)),
    },
    tagBlock: {
      kind: 'header',
      fields: (await bodiesOf('RG')).flatMap(parseReplayGain),
      chapters: (await bodiesOf('CT')).map((body) => parseChapter(body, config.sampleRate)),
    },
  };
}
