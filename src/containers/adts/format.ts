import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

const CHAINED_FRAMES = 4;

/** Whether several headers follow one another from `start`, or fewer that fill a tiny file. */
function startsChain(head: Uint8Array, start: number, size: number): boolean {
  let at = start;
  for (let frames = 0; frames < CHAINED_FRAMES && !(start === 0 && at === size); frames++) {
    if (head[at] !== 0xff || (head[at + 1] & 0xf6) !== 0xf0 || head[at + 2] !== head[start + 2]) return false;
    const length = ((head[at + 3] & 3) << 11) | (head[at + 4] << 3) | (head[at + 5] >> 5);
    if (length <= 7) return false;
    at += length;
  }
  return true;
}

export const format: Format = {
  extensions: ['aac', 'adts'],
  sniff(head, extension, size) {
    if (hasSignature(head, 'ADIF')) return 'signature';
    if (size > 0 && startsChain(head, 0, size)) return 'signature';
    for (let at = head.indexOf(0xff); at >= 0; at = head.indexOf(0xff, at + 1)) {
      if (startsChain(head, at, size)) return 'plausible';
    }
    return format.extensions.includes(extension) ? 'extension' : undefined;
  },
  load: () => import('./container'),
};
