import { hasSignature, untilNul, viewOf } from '../../io/bytes';
import { legacyText } from '../../tags/tag-text';
import type { TuneTags } from '../tune';
import type { SpcTag } from './id666';

const TEXT_ITEMS: Record<number, keyof TuneTags | undefined> = {
  0x01: 'title',
  0x02: 'album',
  0x03: 'artist',
  0x04: 'encodedBy',
  0x07: 'comment',
  0x13: 'publisher',
};
const DISC = 0x11;
const TRACK = 0x12;
const YEAR = 0x14;
const INTRO_TICKS = 0x30;
const LOOP_TICKS = 0x31;
const END_TICKS = 0x32;
const FADE_TICKS = 0x33;
const LOOP_COUNT = 0x35;

const IN_HEADER = 0;
const STRING = 1;
const TICKS_PER_SECOND = 64_000;

function readItems(chunk: Uint8Array): { tags: TuneTags; numbers: Map<number, number> } {
  const view = viewOf(chunk);
  const tags: TuneTags = {};
  const numbers = new Map<number, number>();
  const end = Math.min(chunk.length, 8 + view.getUint32(4, true));
  for (let offset = 8; offset + 4 <= end;) {
    const id = chunk[offset];
    const type = chunk[offset + 1];
    const data = view.getUint16(offset + 2, true);
    const start = offset + 4;
    const length = type === IN_HEADER ? 0 : data;
    if (start + length > end) break;
    const key = TEXT_ITEMS[id];
    if (type === IN_HEADER) numbers.set(id, data);
    else if (type !== STRING && length === 4) numbers.set(id, view.getInt32(start, true));
    else if (key && chunk[start] > 0) tags[key] = legacyText(untilNul(chunk.subarray(start, start + length)));
    // Items should be padded with zeros to four bytes, but not all are. No item's id is 0.
    offset = start + length;
    while (offset < end && chunk[offset] === 0) offset++;
  }
  return { tags, numbers };
}

/**
 * The extended tag that may follow the snapshot.
 * @param loopCount Used where the tag marks a loop and does not say how often it is played.
 */
export function readXid6(chunk: Uint8Array, loopCount: number): SpcTag {
  if (chunk.length < 8 || !hasSignature(chunk, 'xid6')) return { tags: {} };
  const { tags, numbers } = readItems(chunk);
  const number = (id: number): number => numbers.get(id) ?? 0;
  // The track belongs in the upper byte, above an optional letter; some taggers put it in the lower.
  const track = number(TRACK) >> 8 || number(TRACK);
  if (track) tags.trackNumber = String(track);
  if (number(DISC)) tags.discNumber = String(number(DISC));
  if (number(YEAR)) tags.date = String(number(YEAR));
  const ticks = number(INTRO_TICKS) + number(LOOP_TICKS) * (number(LOOP_COUNT) || loopCount) + number(END_TICKS);
  return {
    tags,
    seconds: ticks > 0 ? ticks / TICKS_PER_SECOND : undefined,
    fadeSeconds: numbers.has(FADE_TICKS) ? number(FADE_TICKS) / TICKS_PER_SECOND : undefined,
  };
}
