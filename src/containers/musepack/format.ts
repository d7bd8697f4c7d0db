import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['mpc', 'mp+', 'mpp'],
  sniff: (head) => (hasSignature(head, 'MPCK') || hasSignature(head, 'MP+') ? 'signature' : undefined),
  load: () => import('./container'),
};
