import type { Format } from '../container';

export const format: Format = {
  extensions: ['vox'],
  sniff: (_head, extension) => (extension === 'vox' ? 'extension' : undefined),
  load: () => import('./container'),
};
