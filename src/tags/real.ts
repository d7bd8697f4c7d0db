import { bigEndian, untilNul } from '../io/bytes';
import type { TagBlock } from './tag-block';
import { legacyText } from './tag-text';

const FIELD_NAMES = ['title', 'author', 'copyright', 'comment'];

/** @param lengthBytes Each string has a length before it: two bytes in a CONT chunk, one in a bare RealAudio header. */
export function parseRealContent(bytes: Uint8Array, lengthBytes: 1 | 2): TagBlock {
  const block: TagBlock = { kind: 'real', fields: [] };
  let offset = 0;
  for (const name of FIELD_NAMES) {
    const start = offset + lengthBytes;
    offset = bigEndian(bytes.subarray(offset, start)) + start;
    if (offset > bytes.length) break;
    const value = legacyText(untilNul(bytes.subarray(start, offset)));
    if (value.length > 0) block.fields.push({ name, value });
  }
  return block;
}
