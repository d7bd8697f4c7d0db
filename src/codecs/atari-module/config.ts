import { CHIP_PRE_ROLL_FRAMES, CHIP_SAMPLE_RATE } from '../../chips/machine';
import type { CodecConfig } from '../decoder';
import type { CmcInstrument, DltInstrument, MptInstrument } from './instruments';

export interface CmcSounds {
  tracker: 'cmc';
  instruments: CmcInstrument[];
  isStereo: boolean;
  hasRzogBass: boolean;
}

export interface MptSounds {
  tracker: 'mpt';
  instruments: (MptInstrument | undefined)[];
  /** Four scales of 64 divisors. */
  scales: Uint8Array;
}

export interface DltSounds {
  tracker: 'dlt';
  instruments: DltInstrument[];
}

/** What turns a score's notes into sound. */
export type Sounds = CmcSounds | MptSounds | DltSounds;

/** The packet is a score. */
export interface AtariModuleSetup {
  sounds: Sounds;
  scanlinesPerTick: number;
  /** Where the score goes on after its end. Absent for a song that stops. */
  loopOffset: number | undefined;
}

export function pokeyCount(sounds: Sounds): number {
  return sounds.tracker === 'cmc' && sounds.isStereo ? 2 : 1;
}

export function atariModuleConfig(name: string, setup: AtariModuleSetup): CodecConfig<AtariModuleSetup> {
  return {
    codec: 'atari-module',
    name,
    sampleRate: CHIP_SAMPLE_RATE,
    channels: pokeyCount(setup.sounds),
    preRollFrames: CHIP_PRE_ROLL_FRAMES,
    setup,
  };
}
