import type { CodecConfig } from '../decoder';

export interface WavPackStream {
  sampleRate: number;
  channels: number;
  channelMask?: number;
  bitsPerSample: number;
  isFloat: boolean;
  isLossy: boolean;
}

/** A packet is the blocks of one stretch of time, each followed by its correction block if there is one. */
export function wavPackConfig({ bitsPerSample, isLossy, ...stream }: WavPackStream): CodecConfig {
  const quality = isLossy ? { name: 'WavPack lossy' } : { name: 'WavPack', bitsPerSample };
  return { codec: 'wavpack', ...stream, ...quality, preRollFrames: 0, setup: undefined };
}
