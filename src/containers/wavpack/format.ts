import { findSignature, hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['wv'],
  sniff(head, extension) {
    if (hasSignature(head, 'wvpk')) return 'signature';
    return extension === 'wv' && findSignature(head, 'wvpk') > 0 ? 'plausible' : undefined;
  },
  load: () => import('./container'),
};
