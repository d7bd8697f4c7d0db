import { frameBytes, headerAt, isFreeFormat, isSameStream } from '../../codecs/mpeg/frame-header';
import type { Format } from '../container';

const CONVINCING_RUN = 4;

function startsRun(head: Uint8Array, start: number): boolean {
  const first = headerAt(head, start);
  for (let found = 0, at = start; found < CONVINCING_RUN; found++) {
    const header = headerAt(head, at);
    if (!header || !isSameStream(header, first) || isFreeFormat(header)) return false;
    at += frameBytes(header);
  }
  return true;
}

export const format: Format = {
  extensions: ['mp3', 'mp2', 'mp1', 'mpa', 'mpga'],
  sniff(head, extension) {
    // The frames of a video stream's sound track are cut up by its packets, and would not play.
    const isProgramStream = head[0] === 0 && head[1] === 0 && head[2] === 1 && head[3] === 0xba;
    if (isProgramStream) return undefined;
    for (let at = head.indexOf(0xff); at >= 0; at = head.indexOf(0xff, at + 1)) {
      if (startsRun(head, at)) return 'plausible';
    }
    return format.extensions.includes(extension) || headerAt(head, 0) ? 'extension' : undefined;
  },
  load: () => import('./container'),
};
