import { latin1, untilNul, viewOf } from '../../io/bytes';
import { legacyText } from '../../tags/tag-text';
import type { TuneTags } from '../tune';

/** What either of an SPC file's tags says. */
export interface SpcTag {
  tags: TuneTags;
  seconds?: number;
  fadeSeconds?: number;
}

const HAS_TAG_AT = 0x23;
const NO_TAG = 27;
const DATE_AT = 0x9e;
const SECONDS_AT = 0xa9;
const FADE_AT = 0xac;
const BINARY_ARTIST_AT = 0xb0;
const TEXT_ARTIST_AT = 0xb1;
const NAME_BYTES = 32;

/** Nothing marks the form. Text has only digits in its times, and its fade runs into the binary form's artist. */
function isTextForm(header: Uint8Array): boolean {
  const field = (start: number, end: number): string => latin1(header.subarray(start, end)).replaceAll('\0', ' ');
  const date = field(DATE_AT, SECONDS_AT);
  const seconds = field(SECONDS_AT, FADE_AT);
  const fade = field(FADE_AT, TEXT_ARTIST_AT);
  if (!/^[\d ]*$/.test(seconds + fade) || /[^ -~]/.test(date)) return false;
  // A length of 48 to 57 seconds in binary looks like one digit, which no song would have.
  return !/^\d {2}$/.test(seconds) || fade.trim() !== '' || date.trim() !== '' || header[TEXT_ARTIST_AT] !== 0;
}

/** The tag in the header, in its text or its binary form. */
export function readId666(header: Uint8Array): SpcTag {
  const bytes = (start: number, length: number): Uint8Array => untilNul(header.subarray(start, start + length));
  const text = (start: number, length = NAME_BYTES): TuneTags['title'] => legacyText(bytes(start, length));
  // Some tools fill in the tag and leave the flag at "none", so only a header with no readable title is believed.
  if (header[HAS_TAG_AT] === NO_TAG && !/^[ -~]+$/.test(latin1(bytes(0x2e, NAME_BYTES)))) return { tags: {} };
  const isText = isTextForm(header);
  const view = viewOf(header);
  const seconds = isText ? Number(latin1(bytes(SECONDS_AT, 3))) : view.getUint32(SECONDS_AT, true) & 0xffffff;
  const fade = isText ? Number(latin1(bytes(FADE_AT, 5))) : view.getUint32(FADE_AT, true);
  return {
    tags: {
      title: text(0x2e),
      album: text(0x4e),
      encodedBy: text(0x6e, 16),
      comment: text(0x7e),
      artist: text(isText ? TEXT_ARTIST_AT : BINARY_ARTIST_AT),
    },
    seconds,
    fadeSeconds: fade / 1000,
  };
}
