import { CHIP_PRE_ROLL_FRAMES, CHIP_SAMPLE_RATE } from '../../chips/machine';
import type { CodecConfig } from '../decoder';

/**
 * Whose habits the module counts on. `protracker` also stands for NoiseTracker and Startrekker; `ultimate` is the
 * first Soundtracker, whose two effects have other numbers; `extended` is the trackers of other computers.
 */
export type Dialect = 'ultimate' | 'soundtracker' | 'protracker' | 'extended';

/** Offsets and lengths are in bytes, and lie within the packet. */
export interface SampleInfo {
  offset: number;
  length: number;
  loopStart: number;
  /** 0 for a sample that plays once. */
  loopLength: number;
  /** In eighths of a semitone. */
  finetune: number;
  volume: number;
}

/** The packet is the patterns, each as 64 rows of `voices` four-byte cells, and then the samples. */
export interface ModSetup {
  dialect: Dialect;
  voices: number;
  orders: number[];
  restartOrder: number;
  samples: SampleInfo[];
  /** In beats a minute, at the start. */
  tempo: number;
  /** Older trackers ticked with the screen, so every Fxx is a speed and none a tempo. */
  hasFixedTempo: boolean;
  /** The parameter of 8xx that means hard right; 0 where the effect is only a marker for a demo's graphics. */
  panRange: number;
}

export function modConfig(setup: ModSetup): CodecConfig<ModSetup> {
  return {
    codec: 'mod',
    name: 'MOD',
    sampleRate: CHIP_SAMPLE_RATE,
    channels: 2,
    preRollFrames: CHIP_PRE_ROLL_FRAMES,
    setup,
  };
}
