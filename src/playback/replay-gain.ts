import type { ReplayGain } from '../tags/tags';
import type { SoundSettings } from './sound-settings';

/** A tag beyond this is wrong, and would be dangerous to obey. */
const LARGEST_BOOST_DB = 24;

/** The linear gain for a track. Either kind of value stands in for the other; with none the track is left alone. */
export function replayGainFactor(values: ReplayGain, sound: SoundSettings, isAmongItsAlbum: boolean): number {
  if (sound.replayGain === 'off') return 1;
  const wantsAlbum = sound.replayGain === 'album' || (sound.replayGain === 'auto' && isAmongItsAlbum);
  const usesAlbum = wantsAlbum ? values.albumGain !== undefined : values.trackGain === undefined;
  const gainDb = usesAlbum ? values.albumGain : values.trackGain;
  if (gainDb === undefined || !Number.isFinite(gainDb)) return 1;
  const factor = 10 ** (Math.min(LARGEST_BOOST_DB, gainDb + sound.preampDb) / 20);
  // Without a known peak, only full scale is safe to assume.
  const peak = (usesAlbum ? (values.albumPeak ?? values.trackPeak) : values.trackPeak) || 1;
  return sound.preventsClipping ? Math.min(factor, 1 / Math.abs(peak)) : factor;
}
