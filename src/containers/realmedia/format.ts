import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['rm', 'rmvb', 'ra'],
  sniff: (head) => (hasSignature(head, '.RMF\0\0') || hasSignature(head, '.ra\xfd') ? 'signature' : undefined),
  load: () => import('./container'),
};
