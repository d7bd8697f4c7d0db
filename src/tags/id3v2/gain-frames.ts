import { bigEndian, latin1, untilNul, viewOf } from '../../io/bytes';
import type { TagField } from '../tag-block';

const MASTER_VOLUME = 1;

/** RVA2: a name, then a gain and a peak for each channel. */
export function relativeVolumeFields(body: Uint8Array): TagField[] {
  const name = untilNul(body);
  const scope = name.length === 5 && latin1(name).toLowerCase() === 'album' ? 'ALBUM' : 'TRACK';
  for (let offset = name.length + 1; offset + 4 <= body.length;) {
    const peakBits = body[offset + 3];
    const end = offset + 4 + Math.ceil(peakBits / 8);
    if (body[offset] === MASTER_VOLUME) {
      const gain = viewOf(body).getInt16(offset + 1) / 512;
      const peak = bigEndian(body.subarray(offset + 4, end)) / 2 ** (peakBits - 1);
      const fields = [{ name: `RVA2_${scope}_GAIN`, value: String(gain) }];
      return peak > 0 ? [...fields, { name: `RVA2_${scope}_PEAK`, value: String(peak) }] : fields;
    }
    offset = end;
  }
  return [];
}

/** RGAD, the first ReplayGain proposal: a peak, then two gains in tenths of a dB that each say what they are for. */
export function replayGainAdjustmentFields(body: Uint8Array): TagField[] {
  if (body.length < 8) return [];
  return [4, 6].flatMap((offset) => {
    const word = viewOf(body).getUint16(offset);
    const scope = ['', 'TRACK', 'ALBUM'][word >> 13];
    const gain = ((word & 0x1ff) / 10) * (word & 0x200 ? -1 : 1);
    return scope ? { name: `RGAD_${scope}_GAIN`, value: String(gain) } : [];
  });
}
