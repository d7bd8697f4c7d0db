import type { ByteSource } from '../../io/byte-source';
import { blockStream } from '../block-stream';
import type { Container } from '../container';
import { waveCodec } from '../wave-format';
import { readLayout } from './layout';

export async function openContainer(source: ByteSource): Promise<Container> {
  const { name, format, data, tagBlocks } = await readLayout(source);
  const stream = blockStream(source, data, waveCodec(format), name);
  const bitrate =
    stream.frames > 0 ? (8 * Math.min(data.length, source.size - data.start) * format.sampleRate) / stream.frames : 0;
  return { name, songs: [{ streams: [stream] }], tagBlocks, bitrate };
}
