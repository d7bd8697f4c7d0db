import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export type AdpcmVariant = 'microsoft' | 'ima' | 'quicktime' | 'swf' | 'oki' | 'yamaha' | 'yamaha-blocks' | 'adx';

export interface AdpcmSetup {
  variant: AdpcmVariant;
  channels: number;
  codeBits: number;
  /** Of all channels together. */
  blockBytes: number;
  blockFrames: number;
  /** Pairs of predictor weights, for Microsoft ADPCM and ADX. */
  weights: number[];
}

export interface AdpcmLayout {
  variant: AdpcmVariant;
  sampleRate: number;
  channels: number;
  /** Only where the variant leaves them open. */
  codeBits?: number;
  blockBytes?: number;
  /** Where blocks hold fewer frames than they have room for. */
  blockFrames?: number;
  weights?: number[];
}

export const SWF_RUN_FRAMES = 4096;
const HEADERLESS_BLOCK_BYTES = 256;

interface VariantFacts {
  name: string;
  /** Whether state runs on from block to block, so that an exact seek has to start from the top. */
  carriesState: boolean;
  mostChannels?: number;
  fixedBlockBytes?(channels: number): number;
  framesIn(bytes: number, channels: number, codeBits: number): number;
}

/** Each channel's codes come in whole words, and in whole codes. */
function imaFrames(bytes: number, channels: number, codeBits: number): number {
  const groupWords = codeBits % 2 === 1 ? codeBits : 1;
  const words = Math.floor(bytes / (4 * channels)) - 1;
  return words < 0 ? 0 : 1 + (Math.floor(words / groupWords) * groupWords * 32) / codeBits;
}

/** After the code size come runs, each of a 22-bit header a channel and 4095 frames of codes. */
function swfFrames(bytes: number, channels: number, codeBits: number): number {
  const bitsPerChannel = Math.max(0, Math.floor((8 * bytes - 2) / channels));
  const runBits = 22 + (SWF_RUN_FRAMES - 1) * codeBits;
  const rest = bitsPerChannel % runBits;
  return (
    Math.floor(bitsPerChannel / runBits) * SWF_RUN_FRAMES + (rest < 22 ? 0 : 1 + Math.floor((rest - 22) / codeBits))
  );
}

/** Two codes a byte after a header, which may hold frames of its own. */
const nibbleFrames =
  (headerBytes: number, headerFrames: number) =>
  (bytes: number, channels: number): number =>
    bytes < headerBytes * channels ? 0 : headerFrames + Math.floor((2 * bytes) / channels) - 2 * headerBytes;

const wholeBlocksOf = (blockBytes: number, frames: number): Pick<VariantFacts, 'fixedBlockBytes' | 'framesIn'> => ({
  fixedBlockBytes: (channels) => blockBytes * channels,
  framesIn: (bytes, channels) => (bytes < blockBytes * channels ? 0 : frames),
});

const HEADERLESS = {
  carriesState: true,
  mostChannels: 2,
  fixedBlockBytes: () => HEADERLESS_BLOCK_BYTES,
  framesIn: nibbleFrames(0, 0),
};

const VARIANTS: Record<AdpcmVariant, VariantFacts> = {
  microsoft: { name: 'Microsoft ADPCM', carriesState: false, mostChannels: 2, framesIn: nibbleFrames(7, 2) },
  ima: { name: 'IMA ADPCM', carriesState: false, framesIn: imaFrames },
  quicktime: { name: 'QuickTime IMA ADPCM', carriesState: true, ...wholeBlocksOf(34, 64) },
  swf: { name: 'SWF ADPCM', carriesState: false, framesIn: swfFrames },
  oki: { name: 'Dialogic ADPCM', ...HEADERLESS },
  yamaha: { name: 'Yamaha ADPCM', ...HEADERLESS },
  'yamaha-blocks': { name: 'Yamaha ADPCM', carriesState: false, mostChannels: 2, framesIn: nibbleFrames(4, 0) },
  adx: { name: 'ADX', carriesState: true, ...wholeBlocksOf(18, 32) },
};

/** The frames in a block of `bytes`, which is less than a whole one only at the end of a stream. */
export function adpcmFramesIn({ variant, channels, codeBits, blockFrames }: AdpcmSetup, bytes: number): number {
  return Math.min(blockFrames, VARIANTS[variant].framesIn(bytes, channels, codeBits));
}

/** A packet is any number of blocks. */
export function adpcmConfig(layout: AdpcmLayout): CodecConfig<AdpcmSetup> {
  const { variant, sampleRate, channels, codeBits = 4, weights = [] } = layout;
  const { name, carriesState, mostChannels = Infinity, fixedBlockBytes, framesIn } = VARIANTS[variant];
  if (channels > mostChannels) throw new UnsupportedError(`${name} with ${channels} channels`);
  if (codeBits < 2 || codeBits > 5) throw new UnsupportedError(`${name} of ${codeBits} bits`);
  const blockBytes = fixedBlockBytes?.(channels) ?? layout.blockBytes ?? 0;
  const blockFrames = Math.min(framesIn(blockBytes, channels, codeBits), layout.blockFrames || Infinity);
  if (!(blockFrames > 0 && channels > 0))
    throw new CorruptDataError(`${name}: the block size or channel count is impossible`);
  return {
    codec: 'adpcm',
    name,
    sampleRate,
    channels,
    preRollFrames: carriesState ? Number.MAX_SAFE_INTEGER : 0,
    setup: { variant, channels, codeBits, blockBytes, blockFrames, weights },
  };
}
