import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import { findMapping, refusalOf } from './mappings';
import type { MappedStream, OggMapping } from './mappings/mapping';
import { PacketAssembler, wholePacketCount } from './packet-assembler';
import { type Page, PageReader } from './page-reader';

/** One link of a chain: a group of logical streams that start together. The first that is audio is played. */
export interface LinkHead extends MappedStream {
  serial: number;
  /** Of all streams in the link. */
  serials: Set<number>;
  /** The page on which the headers end, and how many of the packets wholly on it are headers. */
  audioOffset: number;
  leadingHeaders: number;
  /** The granule position at which the first audio packet starts. Below 0 where the start is to be cut. */
  firstGranule: number;
  /** The first page on which an audio packet ends. */
  firstAudioPage: Page | undefined;
  headerFault: string | undefined;
}

interface Headers {
  packets: Uint8Array[];
  lastPage: Page;
  onLastPage: number;
}

/** Reads the first page of every stream, and returns the page after them too. */
async function readFirstPages(reader: PageReader): Promise<{ firstPages: Page[]; next: Page | undefined }> {
  const firstPages: Page[] = [];
  let next = await reader.read();
  // Junk before the link is not its damage.
  reader.fault = undefined;
  // A wrong checksum on a later header most often means a damaged tag, which must not cost the audio.
  reader.isLenient = true;
  for (; next?.isFirst; next = await reader.read()) withinLimit('songs', firstPages.push(next));
  return { firstPages, next };
}

async function readHeaders(
  reader: PageReader,
  mapping: OggMapping,
  first: Page,
  next: Page | undefined,
): Promise<Headers> {
  const assembler = new PacketAssembler('tagBytes');
  const packets = assembler.packetsOf(first);
  if (packets.length === 0) throw new CorruptDataError('Ogg: the first page holds no whole header', first.offset);
  const headers = { packets, lastPage: first, onLastPage: packets.length };
  let bytes = 0;
  for (let page = next; page && !page.isFirst; page = await reader.read()) {
    if (page.serial !== first.serial) continue;
    const ended = assembler.packetsOf(page);
    for (const [index, packet] of ended.entries()) {
      if (!mapping.isHeader(packet, packets)) return headers;
      withinLimit('tagFields', packets.push(packet));
      withinLimit('indexBytes', (bytes += packet.length));
      headers.lastPage = page;
      headers.onLastPage = index + 1 - (ended.length - wholePacketCount(page));
    }
  }
  return headers;
}

/** Counts back from the first granule position: a recording of a live stream does not start at 0. */
async function findStart(
  source: ByteSource,
  { lastPage, onLastPage }: Headers,
  stream: MappedStream,
): Promise<Pick<LinkHead, 'firstGranule' | 'firstAudioPage'>> {
  const reader = new PageReader(source, lastPage.offset, source.size);
  const assembler = new PacketAssembler('packetBytes');
  const timer = stream.createTimer();
  let frames = 0;
  for (let page; (page = await reader.read());) {
    if (page.isFirst && page.offset > lastPage.offset) break;
    if (page.serial !== lastPage.serial) continue;
    const packets = assembler.packetsOf(page).slice(page.offset === lastPage.offset ? onLastPage : 0);
    for (const packet of packets) frames += timer(packet);
    // Early Vorbis encoders put audio on the last header page and left its granule position at 0.
    const isTimed = page.offset > lastPage.offset || page.granule !== 0;
    if (packets.length === 0 || page.granule === undefined || !isTimed) continue;
    // On a page that is also the last, a shortfall cuts the end and not the start.
    const firstGranule = page.isLast ? Math.max(0, page.granule - frames) : page.granule - frames;
    return { firstGranule, firstAudioPage: page };
  }
  return { firstGranule: 0, firstAudioPage: undefined };
}

export async function readLinkHead(source: ByteSource, offset: number): Promise<LinkHead> {
  const reader = new PageReader(source, offset, source.size);
  const { firstPages, next } = await readFirstPages(reader);
  if (firstPages.length === 0) throw new CorruptDataError('Ogg: the first page is damaged or missing', offset);
  for (const first of firstPages) {
    const mapping = findMapping(first.body);
    if (!mapping) continue;
    const headers = await readHeaders(reader, mapping, first, next);
    const stream = mapping.open(headers.packets);
    return {
      ...stream,
      ...(await findStart(source, headers, stream)),
      serial: first.serial,
      serials: new Set(firstPages.map(({ serial }) => serial)),
      audioOffset: headers.lastPage.offset,
      leadingHeaders: headers.onLastPage,
      headerFault: reader.fault,
    };
  }
  throw refusalOf(firstPages.map(({ body }) => body));
}
