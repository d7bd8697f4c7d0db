import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['flac', 'fla'],
  sniff(head, extension) {
    if (hasSignature(head, 'fLaC')) return 'signature';
    // A capture of a stream has frames but no metadata.
    return extension === 'flac' && head[0] === 0xff && head[1] >> 1 === 0x7c ? 'extension' : undefined;
  },
  load: () => import('./container'),
};
