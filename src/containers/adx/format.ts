import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['adx'],
  sniff(head, extension) {
    if (head[0] !== 0x80 || head[1] !== 0) return undefined;
    if (hasSignature(head, '(c)CRI', (head[2] << 8) + head[3] - 2)) return 'signature';
    return extension === 'adx' ? 'extension' : undefined;
  },
  load: () => import('./container'),
};
