import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['tta'],
  sniff: (head) => (hasSignature(head, 'TTA1') ? 'signature' : undefined),
  load: () => import('./container'),
};
