import type { ByteSource } from '../../io/byte-source';
import { adpcmBlocks } from '../adpcm-blocks';
import { blockStream } from '../block-stream';
import type { AudioStream, Container, ContainerOptions, Packet } from '../container';
import { readHeader } from './header';

/** The predictor forgets within this, and a join has no time to decode from the top. */
const LOOP_PRE_ROLL_FRAMES = 4096;
const END_MARK_BYTES = 18;

/** The frames of `stream` from `start` to `end`, as a stream of their own. */
function excerpt(stream: AudioStream, start: number, end: number): AudioStream {
  async function* packetsFrom(): AsyncGenerator<Packet[]> {
    for await (const batch of stream.packetsFrom(start - LOOP_PRE_ROLL_FRAMES)) {
      yield batch.map(({ data, position = 0 }) => ({ data, position: position - start }));
      if ((batch.at(-1)?.position ?? 0) >= end) return;
    }
  }
  return { ...stream, frames: end - start, packetsFrom };
}

export async function openContainer(source: ByteSource, { loopCount }: ContainerOptions): Promise<Container> {
  const { dataStart, channels, sampleRate, frames, weights, loop } = await readHeader(source);
  const codec = adpcmBlocks({ variant: 'adx', sampleRate, channels, weights });
  // An encoder that wrote to a pipe leaves the length at 0.
  const length = Math.ceil(frames / codec.blockFrames) * codec.blockBytes || source.size - dataStart - END_MARK_BYTES;
  const whole = blockStream(source, { start: dataStart, length, frames }, codec, 'ADX');
  const isLooped = loop && loop.end <= whole.frames && loopCount > 1;
  // The first pass includes the introduction, and the last runs on into the ending.
  const streams = isLooped
    ? Array.from({ length: loopCount }, (_, pass) =>
        excerpt(whole, pass === 0 ? 0 : loop.start, pass + 1 >= Math.floor(loopCount) ? whole.frames : loop.end),
      )
    : [whole];
  return {
    name: 'ADX',
    songs: [{ streams }],
    tagBlocks: [],
    bitrate: (8 * codec.blockBytes * sampleRate) / codec.blockFrames,
  };
}
