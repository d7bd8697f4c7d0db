import { findSignature, hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['ogg', 'oga', 'opus', 'spx', 'ogx'],
  sniff(head) {
    if (hasSignature(head, 'OggS')) return 'signature';
    // A stream's first page after junk, such as the reply headers of a radio server.
    return findSignature(head, 'OggS\0\x02') > 0 ? 'plausible' : undefined;
  },
  load: () => import('./container'),
};
