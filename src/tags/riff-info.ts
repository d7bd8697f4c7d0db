import { hasSignature, latin1, untilNul, viewOf } from '../io/bytes';
import { LIMITS } from '../io/limits';
import type { TagBlock, TagField } from './tag-block';
import { legacyText } from './tag-text';

/** The body of a LIST chunk of type INFO, with or without those four letters in front. */
export function parseRiffInfo(listBody: Uint8Array): TagBlock {
  const view = viewOf(listBody);
  const fields: TagField[] = [];
  let offset = hasSignature(listBody, 'INFO') ? 4 : 0;
  while (offset + 8 <= listBody.length && fields.length < LIMITS.tagFields.most) {
    const name = latin1(listBody.subarray(offset, offset + 4));
    if (!/^[\w ]{4}$/.test(name)) break;
    const size = view.getUint32(offset + 4, true);
    const end = offset + 8 + size;
    fields.push({ name, value: legacyText(untilNul(listBody.subarray(offset + 8, end))) });
    // Some writers leave out the byte that pads an odd size.
    const isPadded = size % 2 === 1 && !(listBody[end] > 0x20);
    offset = isPadded ? end + 1 : end;
  }
  return { kind: 'riff', fields };
}
