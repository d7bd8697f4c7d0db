import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['oma', 'aa3', 'omg'],
  sniff: (head) =>
    hasSignature(head, 'ea3\x03') || (hasSignature(head, 'EA3') && head[5] === 96) ? 'signature' : undefined,
  load: () => import('./container'),
};
