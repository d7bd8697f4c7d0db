import type { SidModelName } from '../../chips/c64/sid-models';
import { CHIP_PRE_ROLL_FRAMES, CHIP_SAMPLE_RATE } from '../../chips/machine';
import type { CodecConfig } from '../decoder';

export interface SidPlacement {
  address: number;
  model: SidModelName;
}

/** The packet is the program, without a load address in front. */
export interface SidSetup {
  /** Counted from 0. */
  song: number;
  loadAddress: number;
  initAddress: number;
  /** 0 where the program installs its own interrupt handler. */
  playAddress: number;
  /** RSID: the program finds the machine as it is after being switched on. */
  isRealC64: boolean;
  /** Whether the first interrupt source is the CIA's timer rather than the raster. */
  usesTimer: boolean;
  isNtsc: boolean;
  /** One to three. */
  sids: SidPlacement[];
}

export function sidConfig(setup: SidSetup): CodecConfig<SidSetup> {
  return {
    codec: 'sid',
    name: `SID ${setup.sids.map(({ model }) => model).join(' + ')}`,
    sampleRate: CHIP_SAMPLE_RATE,
    channels: setup.sids.length > 1 ? 2 : 1,
    preRollFrames: CHIP_PRE_ROLL_FRAMES,
    setup,
  };
}
