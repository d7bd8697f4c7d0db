import { hasSignature, latin1, viewOf } from '../io/bytes';
import { LIMITS } from '../io/limits';
import { FRONT_COVER, makePicture } from './picture';
import type { Picture, TagBlock, TagField } from './tag-block';
import { splitAtNuls, utf8Text } from './tag-text';

/** The header and the footer have the same layout. */
export const APE_FOOTER_BYTES = 32;

export interface ApeFooter {
  /** 1000 or 2000. */
  version: number;
  itemBytes: number;
  itemCount: number;
}

const LONGEST_KEY = 255;
const BINARY_ITEM = 1;
/** In the order of ID3's picture types. */
const COVER_KEYS = ['other', 'png icon', 'icon', 'front', 'back', 'leaflet', 'media', 'lead artist', 'artist'];

export function readApeFooter(bytes: Uint8Array): ApeFooter | undefined {
  if (bytes.length < APE_FOOTER_BYTES || !hasSignature(bytes, 'APETAGEX')) return undefined;
  const view = viewOf(bytes);
  const itemBytes = view.getUint32(12, true) - APE_FOOTER_BYTES;
  return itemBytes < 0
    ? undefined
    : { version: view.getUint32(8, true), itemBytes, itemCount: view.getUint32(16, true) };
}

function readCover(key: string, value: Uint8Array): Picture | undefined {
  const subject = /\((.*)\)/.exec(key)?.[1].toLowerCase();
  const type = subject === undefined ? FRONT_COVER : Math.max(0, COVER_KEYS.indexOf(subject));
  // A file name should come first, but not every tagger writes one.
  return makePicture(value.subarray(value.indexOf(0) + 1), type) ?? makePicture(value, type);
}

/** The items of an APEv1 or APEv2 tag, without its header and footer. */
export function parseApeItems(items: Uint8Array, { version, itemCount }: ApeFooter): TagBlock {
  const view = viewOf(items);
  const fields: TagField[] = [];
  const pictures: Picture[] = [];
  const isVersion1 = version < 2000;
  let offset = 0;
  for (let i = 0; i < Math.min(itemCount, LIMITS.tagFields.most) && offset + 9 < items.length; i++) {
    const keyEnd = items.indexOf(0, offset + 8);
    const end = keyEnd + 1 + view.getUint32(offset, true);
    if (keyEnd < 0 || keyEnd > offset + 8 + LONGEST_KEY || end > items.length) break;
    const name = latin1(items.subarray(offset + 8, keyEnd));
    const value = items.subarray(keyEnd + 1, end);
    const isBinary = !isVersion1 && ((items[offset + 4] >> 1) & 3) === BINARY_ITEM;
    offset = end;
    if (/^cover art/i.test(name)) {
      const picture = readCover(name, value);
      if (picture) pictures.push(picture);
    } else if (!isBinary) {
      // Version 1 has no lists: what follows a NUL there is left over from an older value.
      const mostValues = isVersion1 ? 1 : LIMITS.tagFields.most - fields.length;
      for (const part of splitAtNuls(value, mostValues)) fields.push({ name, value: utf8Text(part) });
    }
  }
  return { kind: 'ape', fields, pictures };
}
