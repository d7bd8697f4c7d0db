import { designEqualiser, EQUALISER_FREQUENCIES, equaliserResponseDb } from '../dsp/equaliser';
import type { EffectSettings } from './messages';

export type ReplayGainMode = 'off' | 'track' | 'album' | 'auto';

export interface SoundSettings {
  /** The slider's place, from 0 to 1. */
  volume: number;
  isMuted: boolean;
  replayGain: ReplayGainMode;
  preampDb: number;
  preventsClipping: boolean;
  hasEqualiser: boolean;
  equaliserDb: number[];
  crossfadeSeconds: number;
  hasCrossfeed: boolean;
  balance: number;
  isMono: boolean;
  speed: number;
  /** 0 for the device's own. */
  outputRate: number;
}

/** Everything off, which leaves the sound bit-exact. */
export const DEFAULT_SOUND: SoundSettings = {
  volume: 1,
  isMuted: false,
  replayGain: 'off',
  preampDb: 0,
  preventsClipping: true,
  hasEqualiser: false,
  equaliserDb: EQUALISER_FREQUENCIES.map(() => 0),
  crossfadeSeconds: 0,
  hasCrossfeed: false,
  balance: 0,
  isMono: false,
  speed: 1,
  outputRate: 0,
};

const HEADROOM_PROBES = Array.from({ length: 61 }, (_, sixth) => EQUALISER_FREQUENCIES[0] * 2 ** (sixth / 6 - 0.5));

export function effectsOf(sound: SoundSettings, sampleRate: number): EffectSettings {
  const isShaped = sound.hasEqualiser && sound.equaliserDb.some((gain) => gain !== 0);
  const equaliser = isShaped ? designEqualiser(sound.equaliserDb, sampleRate) : [];
  // The whole curve is lowered by its highest point, so that a boost has room.
  const probes = HEADROOM_PROBES.filter((frequency) => frequency < sampleRate / 2);
  const boostDb = Math.max(0, ...probes.map((frequency) => equaliserResponseDb(equaliser, frequency, sampleRate)));
  // Squared, the slider's travel follows perceived loudness.
  const volume = sound.isMuted ? 0 : sound.volume ** 2 * 10 ** (-boostDb / 20);
  const { balance, isMono, hasCrossfeed, speed } = sound;
  return { volume, balance, isMono, hasCrossfeed, speed, equaliser };
}
