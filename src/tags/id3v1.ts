import { concatBytes, untilNul } from '../io/bytes';
import { ID3V1_GENRES } from './genres';
import type { TagBlock, TagField } from './tag-block';
import { legacyText } from './tag-text';

export const ID3V1_BYTES = 128;
/** The "TAG+" block that may stand before the tag, with the rest of long names. */
export const ID3V1_EXTENSION_BYTES = 227;

const NAME_BYTES = 30;
const EXTRA_NAME_BYTES = 60;

export function parseId3v1(tag: Uint8Array, extension?: Uint8Array): TagBlock {
  const fields: TagField[] = [];
  const add = (name: string, padded: Uint8Array): void => {
    const bytes = untilNul(padded);
    const length = bytes.findLastIndex((byte) => byte > 0x20) + 1;
    if (length > 0) fields.push({ name, value: legacyText(bytes.subarray(0, length)) });
  };
  ['TITLE', 'ARTIST', 'ALBUM'].forEach((name, i) => {
    const start = tag.subarray(3 + i * NAME_BYTES, 3 + (i + 1) * NAME_BYTES);
    const rest = extension?.subarray(4 + i * EXTRA_NAME_BYTES, 4 + (i + 1) * EXTRA_NAME_BYTES);
    add(name, rest ? concatBytes([start, rest]) : start);
  });
  add('DATE', tag.subarray(93, 97));
  add('COMMENT', tag.subarray(97, 127));
  // Version 1.1 gives the comment's last two bytes to the track number.
  if (tag[125] === 0 && tag[126] !== 0) fields.push({ name: 'TRACKNUMBER', value: String(tag[126]) });

  if (extension && extension[185] > 0x20) add('GENRE', extension.subarray(185, 215));
  // A blank tag is all zeros, which is not a claim that the music is blues.
  else if (tag[127] < ID3V1_GENRES.length && (tag[127] > 0 || fields.length > 0)) {
    fields.push({ name: 'GENRE', value: ID3V1_GENRES[tag[127]] });
  }
  return { kind: 'id3v1', fields };
}
