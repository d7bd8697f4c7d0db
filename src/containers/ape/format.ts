import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['ape', 'mac'],
  sniff: (head) => (hasSignature(head, 'MAC ') || hasSignature(head, 'MACF') ? 'signature' : undefined),
  load: () => import('./container'),
};
