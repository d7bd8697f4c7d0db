import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['spc'],
  sniff: (head) => (hasSignature(head, 'SNES-SPC700 Sound File Data') ? 'signature' : undefined),
  load: () => import('./container'),
};
