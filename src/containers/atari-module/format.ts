import type { Format } from '../container';

export const format: Format = {
  extensions: ['cmc', 'cm3', 'cmr', 'cms', 'dmc', 'dlt', 'mpt', 'mpd'],
  sniff(head, extension, size) {
    if (!format.extensions.includes(extension)) return undefined;
    const statedSize = head[4] + 256 * head[5] - (head[2] + 256 * head[3]) + 7;
    return statedSize === size ? 'plausible' : 'extension';
  },
  load: () => import('./container'),
};
