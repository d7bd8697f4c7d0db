import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['sid', 'psid', 'rsid'],
  sniff: (head) => (hasSignature(head, 'PSID') || hasSignature(head, 'RSID') ? 'signature' : undefined),
  load: () => import('./container'),
};
