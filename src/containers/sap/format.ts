import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['sap'],
  sniff: (head) => (hasSignature(head, 'SAP\r\n') || hasSignature(head, 'SAP\n') ? 'signature' : undefined),
  load: () => import('./container'),
};
