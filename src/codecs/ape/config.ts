import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export interface ApeSetup {
  /** 3990 for version 3.99. */
  version: number;
  /** From 1000, fast, to 5000, insane. */
  level: number;
  channels: number;
  bitsPerSample: number;
  framesPerPacket: number;
  /** The earliest files may have a weaker sum in place of the CRC. */
  hasCrc: boolean;
}

/** A packet is two prefix words, its length in frames and the bits to skip, then the whole words that hold one frame. */
export function apeConfig(setup: ApeSetup, sampleRate: number): CodecConfig<ApeSetup> {
  const { version, level, channels, bitsPerSample } = setup;
  if (![1000, 2000, 3000, 4000, version < 3930 ? 4000 : 5000].includes(level)) {
    throw new CorruptDataError(`Monkey's Audio: ${level} is not a compression level`);
  }
  if (channels > 2) throw new UnsupportedError(`Monkey's Audio with ${channels} channels`);
  if (![8, 16, 24].includes(bitsPerSample)) throw new UnsupportedError(`Monkey's Audio of ${bitsPerSample} bits`);
  return { codec: 'ape', name: "Monkey's Audio", sampleRate, channels, bitsPerSample, preRollFrames: 0, setup };
}
