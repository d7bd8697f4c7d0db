import { CHIP_PRE_ROLL_FRAMES, CHIP_SAMPLE_RATE } from '../../chips/machine';
import type { CodecConfig } from '../decoder';

export type SapType = 'B' | 'C' | 'D' | 'S' | 'R';

/** The packet is the Atari's 64 KiB of memory or, for type R, the register dump. */
export interface SapSetup {
  type: SapType;
  /** Counted from 0. */
  song: number;
  init: number;
  music: number;
  /** Absent where the tune needs no regular call. */
  player: number | undefined;
  scanlinesPerCall: number;
  isNtsc: boolean;
  isStereo: boolean;
  hasCovox: boolean;
}

export function sapConfig(setup: SapSetup): CodecConfig<SapSetup> {
  return {
    codec: 'sap',
    name: 'SAP',
    sampleRate: CHIP_SAMPLE_RATE,
    channels: setup.isStereo || setup.hasCovox ? 2 : 1,
    preRollFrames: CHIP_PRE_ROLL_FRAMES,
    setup,
  };
}
