import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { CodecConfig } from '../decoder';
import { vorbisChannelOrder } from '../vorbis/channel-order';
import { OPUS_RATE } from './toc';

export const OPUS_HEAD_SIGNATURE = 'OpusHead';
export const SILENT_CHANNEL = 255;
/** The predictors forget about 6 dB in 20 ms, so the 80 ms that RFC 7845 asks for leave an audible difference. */
const PRE_ROLL_FRAMES = OPUS_RATE / 2;
const FAMILY_SURROUND = 1;
const FAMILY_PROJECTION = 3;

export interface OpusSetup {
  /** Frames to drop at the start. That is the container's job. */
  preSkip: number;
  /** The output gain, as a factor. */
  gain: number;
  streams: number;
  /** The first this many streams are stereo. */
  coupledStreams: number;
  /** For each output channel, its place among the channels of all streams, or SILENT_CHANNEL. */
  mapping: number[];
}

type Layout = Pick<OpusSetup, 'streams' | 'coupledStreams' | 'mapping'>;

function readLayout(reader: ByteReader, channels: number): Layout {
  const family = reader.u8();
  if (family === FAMILY_PROJECTION) throw new UnsupportedError('Opus with an ambisonic demixing matrix');
  if (family === 0) {
    if (channels > 2) throw new CorruptDataError('Opus: the header has no layout for its channels');
    return { streams: 1, coupledStreams: channels - 1, mapping: vorbisChannelOrder(channels) };
  }
  const streams = withinLimit('channels', reader.u8());
  const coupledStreams = reader.u8();
  const stored = Array.from(reader.bytes(channels));
  const isStray = (source: number): boolean => source !== SILENT_CHANNEL && source >= streams + coupledStreams;
  if (streams === 0 || coupledStreams > streams || stored.some(isStray)) {
    throw new CorruptDataError('Opus: the channel mapping is invalid');
  }
  const mapping = family === FAMILY_SURROUND ? vorbisChannelOrder(channels).map((place) => stored[place]) : stored;
  return { streams, coupledStreams, mapping };
}

/** From the identification header, "OpusHead" (RFC 7845 section 5.1). */
export function opusConfig(head: Uint8Array): CodecConfig<OpusSetup> {
  const reader = new ByteReader(head, 'Opus: the identification header');
  if (reader.ascii(8) !== OPUS_HEAD_SIGNATURE) throw new CorruptDataError('Opus: the identification header is missing');
  const version = reader.u8();
  if (version > 15) throw new UnsupportedError(`Opus header version ${version}`);
  const channels = withinLimit('channels', reader.u8());
  const preSkip = reader.u16le();
  reader.skip(4); // the rate of the encoder's input
  const gain = 10 ** (reader.i16le() / (20 * 256));
  const setup = { preSkip, gain, ...readLayout(reader, channels) };
  return { codec: 'opus', name: 'Opus', sampleRate: OPUS_RATE, channels, preRollFrames: PRE_ROLL_FRAMES, setup };
}
