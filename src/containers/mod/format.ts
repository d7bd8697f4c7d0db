import type { Format } from '../container';
import { looksLikeSoundtracker, signatureOf, voicesOf } from './signature';

export const format: Format = {
  extensions: ['mod'],
  sniff(head, _extension, size) {
    if (voicesOf(signatureOf(head)) > 0) return 'signature';
    return looksLikeSoundtracker(head, size) ? 'plausible' : undefined;
  },
  load: () => import('./container'),
};
