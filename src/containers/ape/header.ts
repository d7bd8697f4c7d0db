import type { ApeSetup } from '../../codecs/ape/config';
import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { UnsupportedError } from '../../io/errors';

const HEADER = "Monkey's Audio: the header";
const IS_8_BIT = 1;
const HAS_CRC = 2;
const HAS_PEAK = 4;
const IS_24_BIT = 8;
const HAS_SEEK_COUNT = 16;
const OMITS_WAV_HEADER = 32;

export interface ApeHeader {
  setup: ApeSetup;
  sampleRate: number;
  packets: number;
  lastPacketFrames: number;
  seekTableStart: number;
  /** Up to version 3.80, frames start on any bit, and a second table says which. */
  bitTableStart?: number;
  audioStart: number;
}

async function readDescribedHeader(source: ByteSource, descriptor: ByteReader, version: number): Promise<ApeHeader> {
  descriptor.skip(2);
  const descriptorBytes = descriptor.u32le();
  const seekTableStart = descriptorBytes + descriptor.u32le();
  const audioStart = seekTableStart + descriptor.u32le() + descriptor.u32le();
  const reader = new ByteReader(await source.read(descriptorBytes, 24), HEADER);
  const level = reader.u16le();
  reader.skip(2); // flags
  const framesPerPacket = reader.u32le();
  const lastPacketFrames = reader.u32le();
  const packets = reader.u32le();
  const bitsPerSample = reader.u16le();
  const channels = reader.u16le();
  const setup = { version, level, channels, bitsPerSample, framesPerPacket, hasCrc: true };
  return { setup, sampleRate: reader.u32le(), packets, lastPacketFrames, seekTableStart, audioStart };
}

function earlyFramesPerPacket(version: number, level: number): number {
  if (version >= 3950) return 4 * 73728;
  return version >= 3900 || level >= 4000 ? 73728 : 9216;
}

function readEarlyHeader(reader: ByteReader, version: number): ApeHeader {
  const level = reader.u16le();
  const flags = reader.u16le();
  const channels = reader.u16le();
  const sampleRate = reader.u32le();
  const wavHeaderBytes = reader.u32le();
  reader.skip(4); // the size of the WAV file's tail
  const packets = reader.u32le();
  const lastPacketFrames = reader.u32le();
  if (flags & HAS_PEAK) reader.skip(4);
  const seekEntries = flags & HAS_SEEK_COUNT ? reader.u32le() : packets;
  const seekTableStart = reader.offset + (flags & OMITS_WAV_HEADER ? 0 : wavHeaderBytes);
  const seekTableEnd = seekTableStart + 4 * seekEntries;
  const hasBitTable = version < 3810;
  const bitsPerSample = flags & IS_8_BIT ? 8 : flags & IS_24_BIT ? 24 : 16;
  const hasCrc = version >= 3900 || (flags & HAS_CRC) !== 0;
  return {
    setup: { version, level, channels, bitsPerSample, framesPerPacket: earlyFramesPerPacket(version, level), hasCrc },
    sampleRate,
    packets,
    lastPacketFrames,
    seekTableStart,
    bitTableStart: hasBitTable ? seekTableEnd : undefined,
    audioStart: seekTableEnd + (hasBitTable ? packets : 0),
  };
}

export async function readHeader(source: ByteSource): Promise<ApeHeader> {
  const reader = new ByteReader(await source.read(0, 64), HEADER);
  if (reader.ascii(4) === 'MACF') throw new UnsupportedError("Floating-point Monkey's Audio");
  const version = reader.u16le();
  if (version < 3800 || version > 3990)
    throw new UnsupportedError(`Monkey's Audio version ${(version / 1000).toFixed(2)}`);
  return version >= 3980 ? readDescribedHeader(source, reader, version) : readEarlyHeader(reader, version);
}
