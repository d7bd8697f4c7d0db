import type { AdpcmSetup } from './config';

export const SAMPLE_SCALE = 1 / 32768;

export function clamp16(sample: number): number {
  return Math.max(-32768, Math.min(32767, sample));
}

/** One channel of one block, and where its samples go. One object is reused for all. */
export interface ChannelTask {
  /** Has a word of padding after the packet. */
  view: DataView;
  blockStart: number;
  channel: number;
  /** Two words that last from block to block, and start as zeros. */
  state: Int32Array;
  out: Float32Array;
  outStart: number;
  frames: number;
}

export type VariantDecoder = (task: ChannelTask, setup: AdpcmSetup) => void;
