import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['shn'],
  sniff: (head) => (hasSignature(head, 'ajkg') ? 'signature' : undefined),
  load: () => import('./container'),
};
