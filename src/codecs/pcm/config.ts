import { UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export type PcmEncoding = 'signed' | 'unsigned' | 'float' | 'a-law' | 'mu-law';

export interface PcmSetup {
  encoding: PcmEncoding;
  bytesPerSample: number;
  isBigEndian: boolean;
}

export interface PcmLayout {
  sampleRate: number;
  channels: number;
  encoding: PcmEncoding;
  /** The bits that count, which stand at the top of their bytes. 8 for A-law and µ-law. */
  bitsPerSample: number;
  /** Where a sample takes more room than its bits need. */
  bytesPerSample?: number;
  isBigEndian?: boolean;
  channelMask?: number;
}

const ENCODINGS: Record<PcmEncoding, { name: string; sampleBytes: number[] }> = {
  signed: { name: 'PCM', sampleBytes: [1, 2, 3, 4] },
  unsigned: { name: 'PCM', sampleBytes: [1, 2, 3, 4] },
  float: { name: 'Float PCM', sampleBytes: [4, 8] },
  'a-law': { name: 'A-law', sampleBytes: [1] },
  'mu-law': { name: 'µ-law', sampleBytes: [1] },
};

/** A packet is any whole number of interleaved frames. */
export function pcmConfig(layout: PcmLayout): CodecConfig<PcmSetup> {
  const { sampleRate, channels, channelMask, encoding, bitsPerSample, isBigEndian = false } = layout;
  const { bytesPerSample = Math.ceil(bitsPerSample / 8) } = layout;
  const { name, sampleBytes } = ENCODINGS[encoding];
  if (!sampleBytes.includes(bytesPerSample)) throw new UnsupportedError(`${name} of ${8 * bytesPerSample} bits`);
  return {
    codec: 'pcm',
    name,
    sampleRate,
    channels,
    channelMask,
    // The 8 bits of a companded sample expand to as many as 14.
    bitsPerSample: encoding === 'a-law' || encoding === 'mu-law' ? 16 : bitsPerSample,
    isFloat: encoding === 'float',
    preRollFrames: 0,
    setup: { encoding, bytesPerSample, isBigEndian },
  };
}
