import type { ByteSource } from '../../io/byte-source';
import { viewOf } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { type Box, findBox, readChildren } from '../../io/iso-boxes';
import { readAfterDates, readBody, readFullBox, requireBox } from './box-fields';

export interface Track {
  id: number;
  isEnabled: boolean;
  /** "soun", "text", "vide". */
  handler: string;
  /** Ticks in a second. */
  timescale: number;
  /** The children of `trak` and of `mdia`. */
  boxes: Box[];
  media: Box[];
}

const TRACK_ENABLED = 1;
const MOST_REFERENCE_BYTES = 256;

export async function readTrack(source: ByteSource, trak: Box): Promise<Track> {
  const boxes = await readChildren(source, trak);
  const media = await readChildren(source, requireBox(boxes, 'mdia'));
  const header = await readFullBox(source, requireBox(boxes, 'tkhd'), 32);
  const timescale = readAfterDates(await readFullBox(source, requireBox(media, 'mdhd'), 32));
  if (timescale === 0) throw new CorruptDataError('MP4: a track has no time scale');
  const handler = await readFullBox(source, requireBox(media, 'hdlr'), 12);
  handler.skip(4);
  const isEnabled = (header.flags & TRACK_ENABLED) !== 0;
  return { id: readAfterDates(header), isEnabled, handler: handler.ascii(4), timescale, boxes, media };
}

/** The children of `stbl`. */
export async function readTableBoxes(source: ByteSource, track: Track): Promise<Box[]> {
  const information = await readChildren(source, requireBox(track.media, 'minf'));
  return readChildren(source, requireBox(information, 'stbl'));
}

export async function readChapterTrackIds(source: ByteSource, track: Track): Promise<number[]> {
  const box = findBox(await readChildren(source, findBox(track.boxes, 'tref')), 'chap');
  if (!box) return [];
  const view = viewOf(await readBody(source, box, MOST_REFERENCE_BYTES));
  return Array.from({ length: view.byteLength >> 2 }, (_, i) => view.getUint32(4 * i));
}
