import { bigEndian, hasSignature, latin1, untilNul, viewOf } from '../io/bytes';
import { findBox, type LoadedBox, splitBoxes } from '../io/iso-boxes';
import { LIMITS } from '../io/limits';
import { decodeText } from '../io/text';
import { ID3V1_GENRES } from './genres';
import { FRONT_COVER, makePicture, OTHER_PICTURE } from './picture';
import type { Picture, TagBlock, TagField, TagText } from './tag-block';
import { utf8Text } from './tag-text';

/** The well-known types of a `data` box. */
const IMPLICIT = 0,
  UTF8 = 1,
  UTF16 = 2,
  SHIFT_JIS = 3,
  SIGNED = 21,
  UNSIGNED = 22;
const DATA_HEADER_BYTES = 8;

/** 3GPP's boxes, by the iTunes atoms that mean the same. */
const THREE_GPP_NAMES = new Map([
  ['titl', '©nam'],
  ['perf', '©ART'],
  ['auth', '©wrt'],
  ['albm', '©alb'],
  ['gnre', '©gen'],
  ['dscp', '©cmt'],
]);

/** UTF-8, or UTF-16 after a byte order mark. */
export function decodeMarkedText(bytes: Uint8Array): string {
  const encoding = hasSignature(bytes, '\xfe\xff')
    ? 'utf-16be'
    : hasSignature(bytes, '\xff\xfe')
      ? 'utf-16le'
      : 'utf-8';
  return decodeText(bytes, encoding).split('\0', 1)[0];
}

/** "3/12", or "3" where there is no total. */
function numberPair(value: Uint8Array): string | undefined {
  const number = bigEndian(value.subarray(2, 4));
  const total = bigEndian(value.subarray(4, 6));
  return total > 0 ? `${number}/${total}` : number > 0 ? String(number) : undefined;
}

function valueOf(atom: string, type: number, value: Uint8Array): TagText | undefined {
  if (type === UTF8) return utf8Text(untilNul(value));
  if (type === UTF16) return decodeText(value, 'utf-16be');
  if (type === SHIFT_JIS) return decodeText(value, 'shift_jis');
  if (atom === 'trkn' || atom === 'disk') return numberPair(value);
  if (atom === 'gnre') return ID3V1_GENRES[bigEndian(value) - 1];
  // Some taggers leave the type of their text open.
  if (type === IMPLICIT && (atom === '----' || atom.startsWith('©')))
    return value.includes(0) ? undefined : utf8Text(value);
  const isInteger = type === IMPLICIT || type === SIGNED || type === UNSIGNED;
  return isInteger && value.length > 0 && value.length <= 8 ? String(bigEndian(value)) : undefined;
}

/** QuickTime's own metadata names its items in a list, without the "com.apple.quicktime." that they share. */
function parseKeys(keys: LoadedBox | undefined): string[] {
  return splitBoxes(keys?.body.subarray(8) ?? new Uint8Array(0)).map(({ body }) =>
    decodeText(body).replace(/^com\.apple\.quicktime\./, ''),
  );
}

function nameOf(atom: string, parts: LoadedBox[], keys: string[]): string | undefined {
  if (atom === 'gnre') return '©gen';
  if (atom.startsWith('\0')) return keys[bigEndian(Uint8Array.from(atom, (letter) => letter.charCodeAt(0))) - 1];
  if (atom !== '----') return atom;
  const name = findBox(parts, 'name');
  return name && decodeText(untilNul(name.body.subarray(4)));
}

/** The iTunes item list in the body of a `meta` box. */
export function parseMp4Meta(meta: Uint8Array): TagBlock {
  // ISO gives the box a version and flags; QuickTime does not.
  const boxes = splitBoxes(meta.subarray(bigEndian(meta.subarray(0, 4)) === 0 ? 4 : 0));
  const keys = parseKeys(findBox(boxes, 'keys'));
  const fields: TagField[] = [];
  const pictures: Picture[] = [];
  for (const item of boxes.flatMap(({ type, body }) => (type === 'ilst' ? splitBoxes(body) : []))) {
    const parts = splitBoxes(item.body);
    const name = nameOf(item.type, parts, keys);
    for (const { type, body } of parts) {
      if (type !== 'data' || !name || fields.length + pictures.length >= LIMITS.tagFields.most) continue;
      const data = body.subarray(DATA_HEADER_BYTES);
      if (name === 'covr' || name === 'artwork') {
        const picture = makePicture(data, pictures.length === 0 ? FRONT_COVER : OTHER_PICTURE);
        if (picture) pictures.push(picture);
        continue;
      }
      const value = valueOf(item.type, bigEndian(body.subarray(1, 4)), data);
      if (value !== undefined) fields.push({ name, value });
    }
  }
  return { kind: 'mp4', fields, pictures };
}

/** The text that QuickTime and 3GPP files keep directly in `udta`. */
export function parseMp4UserData(boxes: LoadedBox[]): TagBlock {
  const fields = boxes.flatMap(({ type, body }): TagField[] => {
    if (body.length <= 4) return [];
    const view = viewOf(body);
    const name = THREE_GPP_NAMES.get(type);
    if (name) return [{ name, value: decodeMarkedText(body.subarray(6)) }];
    if (type === 'yrrc' && body.length >= 6) return [{ name: '©day', value: String(view.getUint16(4)) }];
    if (!type.startsWith('©')) return [];
    const isItem = latin1(body.subarray(4, 8)) === 'data';
    const text = isItem
      ? body.subarray(8 + DATA_HEADER_BYTES, view.getUint32(0))
      : body.subarray(4, 4 + view.getUint16(0));
    return [{ name: type, value: utf8Text(untilNul(text)) }];
  });
  return { kind: 'mp4', fields };
}
