import { CHIP_PRE_ROLL_FRAMES, CHIP_SAMPLE_RATE } from '../../chips/machine';
import type { CodecConfig } from '../decoder';

/** In the order of their bits in the header. */
export const EXPANSION_CHIPS = ['VRC6', 'VRC7', 'FDS', 'MMC5', 'Namco 163', 'Sunsoft 5B'] as const;
export type ExpansionChip = (typeof EXPANSION_CHIPS)[number];

/** The 2A03 has two outputs. */
export type MixerInput = 'pulses' | 'triangleNoiseSamples' | ExpansionChip;

/** The packet is the program as it stands in the file. */
export interface NsfSetup {
  /** Counted from 0. */
  song: number;
  loadAddress: number;
  initAddress: number;
  playAddress: number;
  /** The banks that start at $8000 to $F000; absent where the program is not banked. */
  banks: number[] | undefined;
  isPal: boolean;
  playMicroseconds: number;
  chips: ExpansionChip[];
  /** NSF2: the program has the IRQ vector and a timer. */
  usesInterrupts: boolean;
  /** NSF2: INIT is called a second time, and may then run for ever. */
  hasEndlessInit: boolean;
  /** NSF2: PLAY is never called. */
  omitsPlay: boolean;
  /** Factors on the usual levels. */
  volumes: Partial<Record<MixerInput, number>>;
  vrc7Instruments: Uint8Array | undefined;
}

export function nsfConfig(setup: NsfSetup): CodecConfig<NsfSetup> {
  return {
    codec: 'nsf',
    name: ['2A03', ...setup.chips].join(' + '),
    sampleRate: CHIP_SAMPLE_RATE,
    channels: 1,
    preRollFrames: CHIP_PRE_ROLL_FRAMES,
    setup,
  };
}
