import { withinLimit } from '../io/limits';
import { decodeText } from '../io/text';

export function decodeTextFile(bytes: Uint8Array, legacyEncoding?: string): string {
  withinLimit('textFileBytes', bytes.length);
  return decodeText(bytes, legacyEncoding);
}
