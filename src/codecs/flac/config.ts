import { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export const STREAMINFO_BYTES = 34;

/** RFC 9639 section 8.2. */
export interface StreamInfo {
  maximumBlockSize: number;
  sampleRate: number;
  channels: number;
  bitsPerSample: number;
  /** 0 if unknown. */
  totalSamples: number;
  /** All zeros if unknown. */
  md5: Uint8Array;
}

export function parseStreamInfo(body: Uint8Array): StreamInfo {
  if (body.length < STREAMINFO_BYTES) throw new CorruptDataError('FLAC: the stream information is cut short');
  const bits = new BitReader(body);
  bits.skip(16); // minimum block size
  const maximumBlockSize = bits.read(16);
  bits.skip(48); // minimum and maximum frame size
  return {
    maximumBlockSize,
    sampleRate: bits.read(20),
    channels: bits.read(3) + 1,
    bitsPerSample: bits.read(5) + 1,
    totalSamples: bits.readLong(36),
    md5: Uint8Array.from(body.subarray(18, STREAMINFO_BYTES)),
  };
}

/**
 * A packet is one frame.
 * @param streamInfo The 34 bytes of STREAMINFO without their block header, or what was parsed from them.
 */
export function flacConfig(streamInfo: Uint8Array | StreamInfo): CodecConfig<StreamInfo> {
  const setup = 'md5' in streamInfo ? streamInfo : parseStreamInfo(streamInfo);
  const { sampleRate, channels, bitsPerSample } = setup;
  return { codec: 'flac', name: 'FLAC', sampleRate, channels, bitsPerSample, preRollFrames: 0, setup };
}
