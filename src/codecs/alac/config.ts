import { ByteReader } from '../../io/byte-reader';
import { findSignature } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export interface AlacSetup {
  frameLength: number;
  /** The adaptive Golomb code's `pb`, `mb` and `kb`. */
  historyRate: number;
  initialHistory: number;
  riceLimit: number;
}

const CONFIG_BYTES = 24;
const LONGEST_FRAME = 1 << 16;
/** The speakers of each channel count where they are not WAV's usual ones. */
const CHANNEL_MASKS: Record<number, number | undefined> = { 4: 0x107, 7: 0x13f, 8: 0xff };

/** The configuration may stand alone, follow a box's version, or sit inside `frma` and `alac` boxes. */
function unwrap(cookie: Uint8Array): Uint8Array {
  for (let at = findSignature(cookie, 'alac'); at >= 0; at = findSignature(cookie, 'alac', at + 1)) {
    const isBox = at >= 4 && cookie[at - 4] === 0 && at + 8 + CONFIG_BYTES <= cookie.length;
    if (isBox) return cookie.subarray(at + 8);
  }
  const startsWithVersion = cookie.length > CONFIG_BYTES && cookie.subarray(0, 4).every((byte) => byte === 0);
  return startsWithVersion ? cookie.subarray(4) : cookie;
}

/** @param cookie The ALACSpecificConfig, with or without the boxes around it. */
export function alacConfig(cookie: Uint8Array): CodecConfig<AlacSetup> {
  const reader = new ByteReader(unwrap(cookie), 'ALAC: the decoder configuration');
  const frameLength = reader.u32be();
  const version = reader.u8();
  const bitsPerSample = reader.u8();
  const setup = { frameLength, historyRate: reader.u8(), initialHistory: reader.u8(), riceLimit: reader.u8() };
  const channels = reader.u8();
  reader.skip(10); // maxRun, maxFrameBytes, avgBitRate
  const sampleRate = reader.u32be();
  if (version !== 0) throw new UnsupportedError(`ALAC version ${version}`);
  if (![16, 20, 24, 32].includes(bitsPerSample)) throw new UnsupportedError(`ALAC with ${bitsPerSample} bits a sample`);
  if (channels > 8) throw new UnsupportedError(`ALAC with ${channels} channels`);
  if (frameLength < 1 || frameLength > LONGEST_FRAME || setup.riceLimit < 1 || setup.riceLimit > 24) {
    throw new CorruptDataError('ALAC: the decoder configuration is impossible');
  }
  const channelMask = CHANNEL_MASKS[channels];
  return { codec: 'alac', name: 'ALAC', sampleRate, channels, bitsPerSample, channelMask, preRollFrames: 0, setup };
}
