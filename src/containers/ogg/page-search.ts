import type { ByteSource } from '../../io/byte-source';
import { bisect } from '../seek-search';
import { type Page, PageReader, PROBE_BYTES } from './page-reader';

export type PageTest = (page: Page) => boolean;

export const anyPage: PageTest = () => true;

export async function firstPage(
  source: ByteSource,
  start: number,
  end: number,
  isWanted: PageTest,
): Promise<Page | undefined> {
  const reader = new PageReader(source, start, end);
  let page = await reader.read();
  while (page && !isWanted(page)) page = await reader.read();
  return page;
}

/** Looks at ever larger tails, the first so small that few checksums have to be computed. */
export async function lastPage(
  source: ByteSource,
  start: number,
  end: number,
  isWanted: PageTest,
): Promise<Page | undefined> {
  for (let span = PROBE_BYTES / 8, searchedFrom = end; searchedFrom > start; span *= 2) {
    const from = Math.max(start, end - span);
    const reader = new PageReader(source, from, Math.min(end, searchedFrom + PROBE_BYTES));
    let last: Page | undefined;
    for (let page; (page = await reader.read());) {
      if (isWanted(page)) last = page;
    }
    if (last) return last;
    searchedFrom = from;
  }
  return undefined;
}

/** By bisection, the last wanted page that `isEarly` holds for. It must hold up to some page and not after it. */
export async function lastEarlyPage(
  source: ByteSource,
  start: number,
  end: number,
  isWanted: PageTest,
  isEarly: PageTest,
): Promise<Page | undefined> {
  let best = await bisect<Page>({
    start,
    end,
    closeEnough: PROBE_BYTES,
    async findEarly(from, to) {
      const page = await firstPage(source, from, Math.min(end, to + PROBE_BYTES), isWanted);
      return page && isEarly(page) ? page : undefined;
    },
    resumeAt: (page) => page.end,
  });
  const reader = new PageReader(source, best?.end ?? start, end);
  for (let page; (page = await reader.read());) {
    if (!isWanted(page)) continue;
    if (!isEarly(page)) break;
    best = page;
  }
  return best;
}
