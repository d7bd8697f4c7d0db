import type { Format } from '../container';

const EXTENSIONS = ['cmc', 'cm3', 'cmr', 'cms', 'dmc', 'dlt', 'mpt', 'mpd'];

export const format: Format = {
  extensions: EXTENSIONS,
  sniff(head, extension, size) {
    if (!EXTENSIONS.includes(extension)) return undefined;
    const statedSize = head[4] + 256 * head[5] - (head[2] + 256 * head[3]) + 7;
    return statedSize === size ? 'plausible' : 'extension';
  },
  load: () => import('./container'),
};
