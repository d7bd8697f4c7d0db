import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['au', 'snd'],
  sniff: (head) => (hasSignature(head, '.snd') || hasSignature(head, 'dns.') ? 'signature' : undefined),
  load: () => import('./container'),
};
