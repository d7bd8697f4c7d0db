import type { CodecConfig } from '../decoder';

const SAMPLE_RATE = 32_000;

export const SPC_RAM_START = 0x100;
export const SPC_DSP_START = 0x10100;
export const SPC_DSP_END = 0x10180;

/** The packet is the file, at least as far as `SPC_DSP_END`. */
export function spcConfig(): CodecConfig<undefined> {
  // Skipping leaves the echo empty, and its longest delay needs several turns to fill again.
  return {
    codec: 'spc',
    name: 'SPC',
    sampleRate: SAMPLE_RATE,
    channels: 2,
    preRollFrames: 2 * SAMPLE_RATE,
    setup: undefined,
  };
}
