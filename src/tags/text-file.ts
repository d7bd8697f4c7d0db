import { hasSignature } from '../io/bytes';
import { withinLimit } from '../io/limits';
import { decodeText } from '../io/text';
import { decodeLegacy } from './legacy/encodings';
import { guessEncoding } from './legacy/guess';
import { judgeUtf8 } from './legacy/utf8';
import { isAscii } from './tag-text';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const PROBE_BYTES = 1024;
const MOST_JUDGED_LINES = 200;
const PART_CHARACTERS = 65_536;
const STRAY_MARKS = /[\ufeff\cZ\0]+/;

/** By its byte-order mark, or by the zero that stands beside each ASCII character. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (hasSignature(bytes, '\xff\xfe')) return 'utf-16le';
  if (hasSignature(bytes, '\xfe\xff')) return 'utf-16be';
  const length = Math.min(bytes.length, PROBE_BYTES);
  let balance = 0;
  for (let i = 0; i < length; i++) if (bytes[i] === 0) balance += i % 2 ? 1 : -1;
  if (Math.abs(balance) <= length / 16) return undefined;
  return balance > 0 ? 'utf-16le' : 'utf-16be';
}

/** Before anything is split: a short line takes a hundred times its bytes in memory. */
function countLines(bytes: Uint8Array): number {
  let feeds = 0;
  let returns = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] === LINE_FEED) feeds++;
    else if (bytes[i] === CARRIAGE_RETURN) returns++;
  }
  return Math.max(feeds, returns);
}

function splitLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    let end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    // Blank lines go with the line before, so that a file of nothing else makes few pieces.
    while (bytes[end] <= 0x20) end++;
    lines.push(bytes.subarray(start, end));
    start = end;
  }
  return lines;
}

/** A playlist that two programs have added to can have lines in UTF-8 among lines in a code page. */
function decodeMixed(bytes: Uint8Array, legacyEncoding: string | undefined): string {
  const lines = splitLines(bytes).map((line) => ({ line, isUtf8: judgeUtf8(line) === 'sure' }));
  const legacyLines = lines.filter(({ isUtf8 }) => !isUtf8).map(({ line }) => line);
  const encoding = legacyEncoding || guessEncoding(legacyLines.slice(0, MOST_JUDGED_LINES));
  // Among many lines in a code page, a few are well-formed UTF-8 by chance.
  const utf8Lines = lines.filter(({ line, isUtf8 }) => isUtf8 && !isAscii(line)).length;
  if (utf8Lines * 8 < legacyLines.length) return decodeLegacy(bytes, encoding);
  return lines.map(({ line, isUtf8 }) => decodeLegacy(line, isUtf8 ? 'utf-8' : encoding)).join('');
}

function decodeAnyEncoding(bytes: Uint8Array, legacyEncoding: string | undefined): string {
  const wide = wideEncoding(bytes);
  if (wide) return decodeText(bytes, wide);
  const body = hasSignature(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes;
  const verdict = judgeUtf8(body);
  const isUtf8 = verdict === 'sure' || (verdict === 'doubtful' && body !== bytes);
  return isUtf8 ? decodeText(body) : decodeMixed(body, legacyEncoding);
}

/** Files joined end to end keep their byte-order marks, and DOS ends a file with Ctrl-Z. */
function withoutStrayMarks(text: string): string {
  const parts: string[] = [];
  // In parts, because millions of matches at once exhaust the heap.
  for (let at = 0; at < text.length; at += PART_CHARACTERS) {
    parts.push(
      text
        .slice(at, at + PART_CHARACTERS)
        .split(STRAY_MARKS)
        .join(''),
    );
  }
  return parts.join('');
}

/**
 * The text of a cue sheet, playlist or lyrics file, with "\n" between its lines.
 * @param legacyEncoding Overrides the guess for a file that is neither UTF-8 nor UTF-16.
 */
export function decodeTextFile(bytes: Uint8Array, legacyEncoding?: string): string {
  withinLimit('textFileBytes', bytes.length);
  withinLimit('textLines', countLines(bytes));
  return withoutStrayMarks(decodeAnyEncoding(bytes, legacyEncoding).replace(/\r\r?\n|\r/g, '\n'));
}
