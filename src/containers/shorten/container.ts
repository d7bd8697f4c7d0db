import { bytesPacket, checkpointPacket, shortenConfig } from '../../codecs/shorten/config';
import type { ByteSource } from '../../io/byte-source';
import type { Container, Packet } from '../container';
import { CheckpointIndex } from './checkpoint-index';
import { readHeader } from './header';
import { lookUpInSeekTable } from './seek-table';

const PACKET_BYTES = 64 * 1024;
/** For a length that no header gives. */
const USUAL_COMPRESSION = 0.6;

export async function openContainer(source: ByteSource): Promise<Container> {
  const { setup, start, sampleRate, frames, tagBlocks } = await readHeader(source);
  const index = new CheckpointIndex(source, setup, start);

  async function* packetsFrom(frame: number): AsyncGenerator<Packet[]> {
    const from = frame > 0 ? ((await lookUpInSeekTable(source, setup, frame)) ?? (await index.before(frame))) : start;
    yield [{ data: checkpointPacket(from), position: from.frame }];
    for (let offset = Math.floor(from.bit / 8); offset < source.size; offset += PACKET_BYTES) {
      yield [{ data: bytesPacket(await source.read(offset, PACKET_BYTES)) }];
    }
  }

  const estimate = Math.round((8 * source.size) / (USUAL_COMPRESSION * setup.channels * setup.bitsPerSample));
  const stream = {
    config: shortenConfig(setup, sampleRate),
    frames: frames ?? estimate,
    isLengthExact: frames !== undefined,
    packetsFrom,
  };
  return { name: 'Shorten', songs: [{ streams: [stream] }], tagBlocks };
}
