import { withPrefix } from '../../codecs/packet-prefix';
import { ttaConfig, ttaFrameLength } from '../../codecs/tta/config';
import { ByteReader } from '../../io/byte-reader';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { viewOf } from '../../io/bytes';
import { crc32 } from '../../io/crc32';
import { UnsupportedError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { Container, Packet } from '../container';

const HEADER_BYTES = 22;
const PLAIN = 1;
const ENCRYPTED = 2;

function endsWithItsCrc(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  return crc32(view, 0, bytes.length - 4) === view.getInt32(bytes.length - 4, true);
}

export async function openContainer(source: ByteSource): Promise<Container> {
  const header = await readExactly(source, 0, HEADER_BYTES, 'True Audio: the header');
  const reader = new ByteReader(header, 'True Audio: the header');
  reader.skip(4);
  const kind = reader.u16le();
  if (kind !== PLAIN)
    throw new UnsupportedError(kind === ENCRYPTED ? 'True Audio with a password' : `True Audio of type ${kind}`);
  const channels = reader.u16le();
  const bitsPerSample = reader.u16le();
  const sampleRate = reader.u32le();
  const frames = reader.u32le();
  const frameLength = ttaFrameLength(sampleRate);
  const packets = Math.ceil(frames / frameLength);

  async function* packetsFrom(frame: number): AsyncGenerator<Packet[]> {
    const tableBytes = withinLimit('indexBytes', 4 * packets + 4);
    const table = await readExactly(source, HEADER_BYTES, tableBytes, 'True Audio: the seek table');
    // Each frame has a checksum of its own, so what is still right can be played.
    const isSound = endsWithItsCrc(header) && endsWithItsCrc(table);
    let fault = isSound ? undefined : 'True Audio: the header does not match its checksum';
    const sizes = viewOf(table);
    for (let index = 0, offset = HEADER_BYTES + tableBytes; index < packets; index++) {
      const size = sizes.getUint32(4 * index, true);
      const position = index * frameLength;
      if (position + frameLength > frame) {
        const data = await readExactly(source, offset, withinLimit('packetBytes', size), 'True Audio: the file');
        yield [{ data: withPrefix([Math.min(frameLength, frames - position)], data), position, fault }];
        fault = undefined;
      }
      offset += size;
    }
  }

  const config = ttaConfig(sampleRate, channels, bitsPerSample);
  return {
    name: 'True Audio',
    songs: [{ streams: [{ config, frames, isLengthExact: true, packetsFrom }] }],
    tagBlocks: [],
  };
}
