import { decodeText } from '../io/text';
import type { TagText } from './tag-block';

export function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > 0x7f) return false;
  return true;
}

/** Text with no trustworthy encoding stays bytes for the guess, unless it is plain ASCII. */
export function legacyText(bytes: Uint8Array): TagText {
  return isAscii(bytes) ? decodeText(bytes) : bytes;
}

/** Text that should be UTF-8. Old taggers wrote their code page there too, so what is not UTF-8 is left to the guess. */
export function utf8Text(bytes: Uint8Array): TagText {
  const text = decodeText(bytes);
  return text.includes('\ufffd') ? bytes : text;
}

/** The parts between NUL bytes. */
export function splitAtNuls(bytes: Uint8Array, mostParts: number): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let start = 0; start < bytes.length && parts.length < mostParts;) {
    const nul = bytes.indexOf(0, start);
    const end = nul < 0 ? bytes.length : nul;
    if (end > start) parts.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return parts;
}
