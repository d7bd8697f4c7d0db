import { concatBytes } from '../../io/bytes';
import { withinLimit } from '../../io/limits';
import type { Page } from './page-reader';

const FULL_SEGMENT = 255;

/** Joins the segments of one logical stream's pages into packets. */
export class PacketAssembler {
  /** Whether pages were missing just before the one last given. */
  hasGap = false;
  private nextSequence: number | undefined;
  private pieces: Uint8Array[] = [];
  private piecesLength = 0;

  constructor(private readonly limit: 'packetBytes' | 'tagBytes') {}

  /** The packets that end on this page, but for one whose start was not seen. */
  packetsOf(page: Page): Uint8Array[] {
    const { lacing, body } = page;
    this.hasGap = this.nextSequence !== undefined && page.sequence !== this.nextSequence;
    this.nextSequence = (page.sequence + 1) >>> 0;
    if (this.hasGap || !page.isContinued) this.dropPieces();

    const packets: Uint8Array[] = [];
    let isHeadless = page.isContinued && this.pieces.length === 0;
    let start = 0;
    for (let i = 0, end = 0; i < lacing.length; i++) {
      end += lacing[i];
      if (lacing[i] === FULL_SEGMENT) continue;
      if (!isHeadless) packets.push(this.complete(body.subarray(start, end)));
      isHeadless = false;
      start = end;
    }
    if (start < body.length && !isHeadless) {
      this.pieces.push(body.subarray(start));
      this.piecesLength = withinLimit(this.limit, this.piecesLength + body.length - start);
    }
    return packets;
  }

  private complete(tail: Uint8Array): Uint8Array {
    if (this.pieces.length === 0) return tail;
    const packet = concatBytes([...this.pieces, tail]);
    this.dropPieces();
    return packet;
  }

  private dropPieces(): void {
    this.pieces = [];
    this.piecesLength = 0;
  }
}

/** How many packets both start and end on the page. */
export function wholePacketCount({ lacing, isContinued }: Page): number {
  const ends = lacing.reduce((count, length) => count + Number(length < FULL_SEGMENT), 0);
  return Math.max(0, ends - Number(isContinued));
}
