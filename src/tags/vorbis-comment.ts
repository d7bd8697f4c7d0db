import { latin1, viewOf } from '../io/bytes';
import { LIMITS } from '../io/limits';
import { decodeBase64 } from './base64';
import { FRONT_COVER, makePicture } from './picture';
import type { Picture, TagBlock, TagField } from './tag-block';
import { utf8Text } from './tag-text';

const EQUALS_SIGN = 0x3d;
const LONGEST_NAME = 256;
/** Width, height, colour depth and palette size. */
const PICTURE_FACTS_BYTES = 16;

/** The body of FLAC's PICTURE block (RFC 9639 section 8.8). */
export function parseFlacPicture(bytes: Uint8Array): Picture | undefined {
  const view = viewOf(bytes);
  const lengthAt = (offset: number): number => (offset + 4 <= bytes.length ? view.getUint32(offset) : Infinity);
  const descriptionAt = 8 + lengthAt(4);
  const dataAt = descriptionAt + 4 + lengthAt(descriptionAt) + PICTURE_FACTS_BYTES;
  const end = dataAt + 4 + lengthAt(dataAt);
  return end <= bytes.length ? makePicture(bytes.subarray(dataAt + 4, end), view.getUint32(0)) : undefined;
}

/**
 * A comment header from its vendor string on, without the codec's own prefix ("\x03vorbis", "OpusTags").
 * One that is cut short gives the fields that are whole.
 */
export function parseVorbisComment(bytes: Uint8Array): TagBlock {
  const view = viewOf(bytes);
  const lengthAt = (offset: number): number => (offset + 4 <= bytes.length ? view.getUint32(offset, true) : Infinity);
  const fields: TagField[] = [];
  const pictures: (Picture | undefined)[] = [];
  let offset = 4 + lengthAt(0);
  const count = Math.min(lengthAt(offset), LIMITS.tagFields.most);
  offset += 4;
  for (let i = 0; i < count; i++) {
    const end = offset + 4 + lengthAt(offset);
    if (end > bytes.length) break;
    const comment = bytes.subarray(offset + 4, end);
    offset = end;
    const nameLength = comment.indexOf(EQUALS_SIGN);
    if (nameLength < 1 || nameLength > LONGEST_NAME) continue;
    const name = latin1(comment.subarray(0, nameLength)).toUpperCase();
    const value = comment.subarray(nameLength + 1);
    if (name === 'METADATA_BLOCK_PICTURE') pictures.push(parseFlacPicture(decodeBase64(value)));
    else if (name === 'COVERART') pictures.push(makePicture(decodeBase64(value), FRONT_COVER));
    else fields.push({ name, value: utf8Text(value) });
  }
  return { kind: 'vorbis', fields, pictures: pictures.filter((picture) => picture !== undefined) };
}
