import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['mmf'],
  sniff: (head) => (hasSignature(head, 'MMMD') ? 'signature' : undefined),
  load: () => import('./container'),
};
