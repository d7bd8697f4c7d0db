import { UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export interface TtaSetup {
  sampleBytes: number;
}

export function ttaFrameLength(sampleRate: number): number {
  return Math.floor((256 * sampleRate) / 245);
}

/** A packet is a prefix word with its length in frames, then one frame with its CRC. */
export function ttaConfig(sampleRate: number, channels: number, bitsPerSample: number): CodecConfig<TtaSetup> {
  const sampleBytes = Math.ceil(bitsPerSample / 8);
  if (sampleBytes < 1 || sampleBytes > 3) throw new UnsupportedError(`True Audio of ${bitsPerSample} bits`);
  return {
    codec: 'tta',
    name: 'True Audio',
    sampleRate,
    channels,
    bitsPerSample,
    preRollFrames: 0,
    setup: { sampleBytes },
  };
}
