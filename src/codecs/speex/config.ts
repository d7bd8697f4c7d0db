import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export const SPEEX_SIGNATURE = 'Speex   ';
export const NARROW_FRAME = 160;
export const NARROW_SUBFRAME = 40;

const BITSTREAM_VERSION = 4;
const MOST_FRAMES_PER_PACKET = 256;
/** The pitch predictor feeds on its own output, and forgets a cold start only slowly. */
const PRE_ROLL_CODEC_FRAMES = 50;

export interface SpeexSetup {
  /** Each doubles the rate: 0 for narrowband, 1 for wideband, 2 for ultra-wideband. */
  highBands: number;
  framesPerPacket: number;
  /** Header packets after the comment. */
  extraHeaders: number;
}

/** @param header The 80 bytes that open a stream. */
export function speexConfig(header: Uint8Array): CodecConfig<SpeexSetup> {
  const fields = new ByteReader(header, 'Speex: the header');
  fields.skip(36); // signature, encoder version, header version and size
  const sampleRate = fields.u32le();
  const highBands = fields.u32le();
  const version = fields.u32le();
  const channels = fields.u32le();
  fields.skip(12); // bitrate, frame size, VBR
  const framesPerPacket = fields.u32le() || 1;
  const extraHeaders = fields.u32le();
  if (highBands > 2 || channels > 2 || framesPerPacket > MOST_FRAMES_PER_PACKET) {
    throw new CorruptDataError('Speex: the header has an impossible value');
  }
  if (version !== BITSTREAM_VERSION) throw new UnsupportedError(`Speex with bit stream version ${version}`);
  return {
    codec: 'speex',
    name: 'Speex',
    sampleRate,
    channels,
    preRollFrames: PRE_ROLL_CODEC_FRAMES * (NARROW_FRAME << highBands),
    setup: { highBands, framesPerPacket, extraHeaders },
  };
}
