import { hasSignature } from '../../io/bytes';
import type { Format } from '../container';

export const format: Format = {
  extensions: ['wav', 'wave', 'w64', 'rf64', 'bwf', 'at3'],
  sniff(head) {
    const isRiff =
      ['RIFF', 'RIFX', 'RF64', 'BW64'].some((id) => hasSignature(head, id)) && hasSignature(head, 'WAVE', 8);
    const isWave64 = hasSignature(head, 'riff\x2e\x91\xcf\x11') && hasSignature(head, 'wave', 24);
    return isRiff || isWave64 ? 'signature' : undefined;
  },
  load: () => import('./container'),
};
