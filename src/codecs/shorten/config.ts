import type { CodecConfig } from '../decoder';
import { withPrefix } from '../packet-prefix';

export interface ShortenSetup {
  version: number;
  channels: number;
  bitsPerSample: number;
  isUnsigned: boolean;
  /** The most frames in a block. */
  blockFrames: number;
  /** How many earlier samples a predictor may use. */
  historyLength: number;
  /** Over how many blocks the offset is averaged. */
  meanBlocks: number;
}

/** All that the stream carries from one block to the next. */
export interface Checkpoint {
  /** The place in the file, in bits. */
  bit: number;
  frame: number;
  blockFrames: number;
  shift: number;
  /** For each channel, its history and then its block means, oldest first. */
  channelStates: number[];
}

export const PacketKind = { bytes: 0, checkpoint: 1 } as const;

/** The stream has no frames. A checkpoint packet starts it, and its bytes follow, cut anywhere. */
export function shortenConfig(setup: ShortenSetup, sampleRate: number): CodecConfig<ShortenSetup> {
  const { channels, bitsPerSample } = setup;
  return { codec: 'shorten', name: 'Shorten', sampleRate, channels, bitsPerSample, preRollFrames: 0, setup };
}

/** The next packet must begin with the byte that holds the checkpoint's bit. */
export function checkpointPacket({ bit, blockFrames, shift, channelStates }: Checkpoint): Uint8Array {
  return withPrefix([PacketKind.checkpoint, bit % 8, blockFrames, shift, ...channelStates]);
}

export function bytesPacket(bytes: Uint8Array): Uint8Array {
  return withPrefix([PacketKind.bytes], bytes);
}
