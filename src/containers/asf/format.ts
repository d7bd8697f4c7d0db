import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['wma', 'wmv', 'asf'],
  sniff: (head) => (hasSignature(head, '\x30\x26\xb2\x75\x8e\x66\xcf\x11') ? 'signature' : undefined),
  load: () => import('./container'),
};
