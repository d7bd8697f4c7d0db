import type { TagBlock, TagText } from '../tag-block';
import { decodeLegacy, WESTERN, westernBytes } from './encodings';
import { guessEncoding } from './guess';
import { judgeUtf8 } from './utf8';

export type TextReader = (text: TagText) => string;

/** Text that is marked as Unicode is believed unless another reading is about a million times likelier. */
const UNICODE_LEAD_BITS = 20;
/** Misread text has runs of these; real Western text seldom has. */
const MISREAD_SIGN = /[\x80-\xff]{3}|[ÂÃ][\x80-\xbf]|[\x81-\x9f]|â€|ƒ[^ ]ƒ|‚[^ ]‚/;

/** Drops what is left of a character that a fixed-width field has cut in two. */
function decodeField(bytes: Uint8Array, encoding: string): string {
  const text = decodeLegacy(bytes, encoding);
  return text.endsWith('\ufffd') ? text.slice(0, -1) : text;
}

/** UTF-8 is recognised text by text, since tags of different ages may sit in one file; the others share one guess. */
function decodeTogether(texts: readonly Uint8Array[], westernLeadBits: number): (string | undefined)[] {
  const isUtf8 = texts.map((text) => judgeUtf8(text) === 'sure');
  const unknown = texts.filter((_, i) => !isUtf8[i]);
  const encoding = unknown.length > 0 ? guessEncoding(unknown, westernLeadBits) : WESTERN;
  const isLeftAlone = westernLeadBits > 0 && encoding === WESTERN;
  return texts.map((text, i) => {
    if (isUtf8[i]) return decodeField(text, 'utf-8');
    return isLeftAlone ? undefined : decodeField(text, encoding);
  });
}

/** Repairs legacy text that an earlier program took for Latin-1 and saved again as Unicode. */
function repairMisread(strings: string[], readings: Map<TagText, string>): void {
  const suspects = strings.flatMap((text) => {
    const bytes = /[^\0-\x7f]/.test(text) && westernBytes(text);
    return bytes ? { text, bytes } : [];
  });
  decodeTogether(
    suspects.map(({ bytes }) => bytes),
    UNICODE_LEAD_BITS,
  ).forEach((repaired, i) => {
    if (repaired && !repaired.includes('\ufffd')) readings.set(suspects[i].text, repaired);
  });
}

/** Judges all the text of a file's tags together, and returns the function that reads each piece of it. */
export function textReaderFor(blocks: readonly TagBlock[], legacyEncoding?: string): TextReader {
  const strings: string[] = [];
  const legacy: Uint8Array[] = [];
  const note = (text: TagText): unknown => (typeof text === 'string' ? strings.push(text) : legacy.push(text));
  for (const { fields, chapters = [] } of blocks) {
    for (const { value } of fields) note(value);
    for (const { title } of chapters) note(title);
  }

  const readings = new Map<TagText, string>();
  if (!legacyEncoding) {
    decodeTogether(legacy, 0).forEach((text, i) => readings.set(legacy[i], text ?? ''));
    if (strings.some((text) => MISREAD_SIGN.test(text))) repairMisread(strings, readings);
  }
  return (text) => {
    const reading = readings.size > 0 ? readings.get(text) : undefined;
    return reading ?? (typeof text === 'string' ? text : decodeField(text, legacyEncoding ?? WESTERN));
  };
}
