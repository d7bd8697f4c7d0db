import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['aif', 'aiff', 'aifc'],
  sniff: (head) => (hasSignature(head, 'FORM') && hasSignature(head, 'AIF', 8) ? 'signature' : undefined),
  load: () => import('./container'),
};
