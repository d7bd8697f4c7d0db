import type { ByteSource } from '../../io/byte-source';
import { describeError, isContentError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import { type LinkHead, readLinkHead } from './link';
import type { Page } from './page-reader';
import { anyPage, firstPage, lastEarlyPage, lastPage } from './page-search';

const RESTART_PROBES = 4;
/** How far the bytes of a link may exceed what its page count suggests before it is probed for restarts. */
const SUSPECT_SIZE_RATIO = 1.25;

export interface Link extends LinkHead {
  end: number;
  lastGranule: number;
  /** Why the link after this one cannot be played. */
  nextLinkFault?: string;
}

/**
 * Files that were simply joined may use one serial number twice, and then look like one link from both ends. Page
 * numbers give them away: too few for the size, and not rising throughout.
 */
async function hidesRestart(source: ByteSource, head: LinkHead, last: Page): Promise<boolean> {
  const first = head.firstAudioPage;
  if (!first || head.serials.size > 1) return false;
  const beforeLast = await lastPage(source, first.offset, last.offset, anyPage);
  const pageBytes = Math.max(...[first, beforeLast ?? last, last].map((page) => page.end - page.offset));
  const span = last.offset - first.offset;
  if (span <= (last.sequence - first.sequence) * pageBytes * SUSPECT_SIZE_RATIO) return false;
  let previous = first;
  for (let probe = 1; probe <= RESTART_PROBES + 1; probe++) {
    const offset = first.offset + Math.floor((span * probe) / (RESTART_PROBES + 1));
    const page = (await firstPage(source, offset, last.end, anyPage)) ?? last;
    if (page.offset > previous.offset && (page.serial !== head.serial || page.sequence <= previous.sequence))
      return true;
    previous = page;
  }
  return false;
}

/** The page that starts the next link, if there is one. */
async function findNextLink(source: ByteSource, head: LinkHead, finalPage: Page): Promise<Page | undefined> {
  const start = head.firstAudioPage?.end ?? head.audioOffset + 1;
  const isInside = (page: Page): boolean => head.serials.has(page.serial) && !page.isFirst;
  const last = isInside(finalPage) ? finalPage : await lastEarlyPage(source, start, source.size, anyPage, isInside);
  const from = !last || (await hidesRestart(source, head, last)) ? start : last.end;
  return firstPage(source, from, source.size, (page) => page.isFirst);
}

async function completeLink(source: ByteSource, head: LinkHead, end: number, finalPage: Page): Promise<Link> {
  const isTimed = (page: Page): boolean => page.serial === head.serial && page.granule !== undefined;
  const isFinal = finalPage.end <= end && isTimed(finalPage);
  const last = isFinal ? finalPage : await lastPage(source, head.audioOffset, end, isTimed);
  return { ...head, end, lastGranule: last?.granule ?? 0 };
}

/** The playable links of a file, in order. A file of one link is read only at its ends. */
export async function readChain(source: ByteSource): Promise<Link[]> {
  const links: Link[] = [];
  const finalPage = await lastPage(source, 0, source.size, anyPage);
  let firstError: unknown;
  for (let offset = 0, count = 1; finalPage && offset < source.size; count++) {
    withinLimit('songs', count);
    try {
      const head = await readLinkHead(source, offset);
      offset = (await findNextLink(source, head, finalPage))?.offset ?? source.size;
      links.push(await completeLink(source, head, offset, finalPage));
    } catch (error) {
      if (!isContentError(error)) throw error;
      firstError ??= error;
      const previous = links.at(-1);
      if (previous) previous.nextLinkFault ??= describeError(error);
      offset = await skipLink(source, offset);
    }
  }
  if (links.length === 0 && firstError) throw firstError;
  if (links.length > 0 && firstError && !links.some((link) => link.nextLinkFault)) {
    links[0].headerFault ??= describeError(firstError);
  }
  return links;
}

async function skipLink(source: ByteSource, offset: number): Promise<number> {
  const inside = await firstPage(source, offset, source.size, (page) => !page.isFirst);
  const next = inside && (await firstPage(source, inside.end, source.size, (page) => page.isFirst));
  return next?.offset ?? source.size;
}
