import type { CodecConfig } from '../../codecs/decoder';
import type { PacketTimer } from '../../codecs/packet-timer';
import type { Track } from './track';

/** How one codec lives in Matroska. */
export interface TrackCodec {
  config: CodecConfig;
  /** Without it, timestamps cannot be matched to packets, and every seek decodes from the start. */
  createTimer?(): PacketTimer;
  /** From a frame of a block to the decoder's packets, where they are not the same. Frames are given in order. */
  createUnpacker?(): (frame: Uint8Array) => Uint8Array[];
  /** The unpacker must be given an empty frame after the last one. */
  holdsBack?: boolean;
  /** Every packet but the last is a multiple of this long, which makes a rounded timestamp exact again. */
  grid?: number;
  /** Replaces the track's own codec delay. */
  delayFrames?: number;
}

export type CodecOpener = (track: Track, firstFrames: Uint8Array[]) => TrackCodec | Promise<TrackCodec>;

export function uniformPackets(config: CodecConfig, frames: number): TrackCodec {
  return { config, createTimer: () => () => frames, grid: frames };
}
