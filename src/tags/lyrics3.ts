import { latin1 } from '../io/bytes';
import type { TagBlock, TagField } from './tag-block';
import { legacyText } from './tag-text';

export const LYRICS3_BEGIN = 'LYRICSBEGIN';
export const LYRICS3_V1_END = 'LYRICSEND';
export const LYRICS3_V1_MOST_BYTES = 5100;
/** Comes after six digits that give the size from `LYRICS3_BEGIN` on. */
export const LYRICS3_V2_END = 'LYRICS200';

/** The indications, the author of the lyrics file and links to images are of no use to a listener. */
const WANTED_FIELDS = ['LYR', 'INF', 'ETT', 'EAR', 'EAL'];

/** What lies between the begin and end marks. */
export function parseLyrics3v1(body: Uint8Array): TagBlock {
  return { kind: 'lyrics3', fields: [{ name: 'LYR', value: legacyText(body) }] };
}

/** What lies between the begin mark and the size: fields of three letters, five digits of length, and text. */
export function parseLyrics3v2(body: Uint8Array): TagBlock {
  const fields: TagField[] = [];
  for (let offset = 0; ;) {
    const [, name, digits] = /^([A-Z]{3})(\d{5})$/.exec(latin1(body.subarray(offset, offset + 8))) ?? [];
    if (!name) return { kind: 'lyrics3', fields };
    const end = offset + 8 + Number(digits);
    if (WANTED_FIELDS.includes(name)) fields.push({ name, value: legacyText(body.subarray(offset + 8, end)) });
    offset = end;
  }
}
