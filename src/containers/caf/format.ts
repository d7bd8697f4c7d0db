import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['caf'],
  sniff: (head) => (hasSignature(head, 'caff') ? 'signature' : undefined),
  load: () => import('./container'),
};
