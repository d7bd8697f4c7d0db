import { apeConfig } from '../../codecs/ape/config';
import { withPrefix } from '../../codecs/packet-prefix';
import { type ByteSource, readExactly } from '../../io/byte-source';
import { viewOf } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { LIMITS, withinLimit } from '../../io/limits';
import type { Container, Packet } from '../container';
import { type ApeHeader, readHeader } from './header';

const SEEK_TABLE = "Monkey's Audio: the seek table";
/** Four times what the highest level uses. */
const MOST_FRAMES_PER_PACKET = 64 * 73728;

/** Where each frame starts, in bits from the first, and then where the last one ends. */
async function readFrameStarts(source: ByteSource, header: ApeHeader): Promise<Float64Array> {
  const { packets, seekTableStart, bitTableStart, audioStart } = header;
  const table = viewOf(await readExactly(source, seekTableStart, withinLimit('indexBytes', 4 * packets), SEEK_TABLE));
  const bitTable =
    bitTableStart === undefined ? undefined : await readExactly(source, bitTableStart, packets, SEEK_TABLE);
  const starts = new Float64Array(packets + 1);
  for (let i = 1, offset = 0; i < packets; i++) {
    // Entries wrap at 4 GB, and a signed difference also keeps one damaged entry from moving the rest.
    offset += (table.getUint32(4 * i, true) - (i === 1 ? audioStart : table.getUint32(4 * i - 4, true))) | 0;
    starts[i] = 8 * offset + (bitTable?.[i] ?? 0);
  }
  starts[packets] = 8 * (source.size - audioStart);
  return starts;
}

export async function openContainer(source: ByteSource): Promise<Container> {
  const header = await readHeader(source);
  const { setup, packets, lastPacketFrames, audioStart } = header;
  const { framesPerPacket } = setup;
  const config = apeConfig(setup, header.sampleRate);
  if (packets === 0) throw new CorruptDataError("Monkey's Audio: the file has no frames");
  if (framesPerPacket === 0 || framesPerPacket > MOST_FRAMES_PER_PACKET || lastPacketFrames > framesPerPacket) {
    throw new CorruptDataError("Monkey's Audio: the frame length is impossible");
  }
  let frameStarts: Float64Array | undefined;

  async function* packetsFrom(frame: number): AsyncGenerator<Packet[]> {
    const starts = (frameStarts ??= await readFrameStarts(source, header));
    for (let index = Math.floor(Math.max(0, frame) / framesPerPacket); index < packets; index++) {
      const firstWord = Math.floor(starts[index] / 32);
      const length = 4 * (Math.ceil(starts[index + 1] / 32) + 1 - firstWord);
      const offset = audioStart + 4 * firstWord;
      if (offset >= source.size) throw new CorruptDataError("Monkey's Audio: the file is cut short");
      if (firstWord < 0 || length <= 4) throw new CorruptDataError(`${SEEK_TABLE} is damaged`);
      const prefix = [index === packets - 1 ? lastPacketFrames : framesPerPacket, starts[index] % 32];
      const data = withPrefix(prefix, await source.read(offset, Math.min(length, LIMITS.packetBytes.most)));
      yield [{ data, position: index * framesPerPacket }];
    }
  }

  const frames = (packets - 1) * framesPerPacket + lastPacketFrames;
  return {
    name: "Monkey's Audio",
    songs: [{ streams: [{ config, frames, isLengthExact: true, packetsFrom }] }],
    tagBlocks: [],
  };
}
