import type { TagField } from '../../tags/tag-block';

/** @param peak As a share of full scale; 0 if unknown. */
export function replayGainFields(scope: 'TRACK' | 'ALBUM', decibels: number, peak: number): TagField[] {
  const gain = { name: `REPLAYGAIN_${scope}_GAIN`, value: `${decibels.toFixed(2)} dB` };
  return peak > 0 ? [gain, { name: `REPLAYGAIN_${scope}_PEAK`, value: peak.toFixed(6) }] : [gain];
}
