import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['webm', 'weba', 'mka', 'mkv'],
  sniff: (head) => (hasSignature(head, '\x1a\x45\xdf\xa3') ? 'signature' : undefined),
  load: () => import('./container'),
};
