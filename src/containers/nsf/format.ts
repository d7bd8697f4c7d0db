import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['nsf', 'nsfe'],
  sniff: (head) => (hasSignature(head, 'NESM\x1a') || hasSignature(head, 'NSFE') ? 'signature' : undefined),
  load: () => import('./container'),
};
