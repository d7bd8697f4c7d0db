import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError, isDamage, UnsupportedError } from '../../io/errors';
import { type Box, findBox, readBox, readChildren } from '../../io/iso-boxes';
import { readAfterDates, readFullBox, requireBox } from './box-fields';
import { readTrack, type Track } from './track';

export interface Movie {
  /** The children of `moov`, and where it ends. */
  boxes: Box[];
  end: number;
  /** Of the durations in edit lists. */
  timescale: number;
  tracks: Track[];
}

const MOST_BOXES_BEFORE_MOVIE = 10_000;

async function findMovieBox(source: ByteSource): Promise<Box> {
  let box = await readBox(source, 0);
  for (let i = 0; box && i < MOST_BOXES_BEFORE_MOVIE; i++, box = await readBox(source, box.end)) {
    if (box.type === 'moov') return box;
  }
  throw new CorruptDataError('MP4: the index (the moov box) is missing; the file may be cut short');
}

/** A damaged track is left out, unless no other has audio. */
async function readTracks(source: ByteSource, boxes: Box[]): Promise<Track[]> {
  const tracks: Track[] = [];
  let damage: unknown;
  for (const box of boxes.filter(({ type }) => type === 'trak')) {
    try {
      tracks.push(await readTrack(source, box));
    } catch (error) {
      if (!isDamage(error)) throw error;
      damage ??= error;
    }
  }
  if (tracks.some(({ handler }) => handler === 'soun')) return tracks;
  throw damage ?? new CorruptDataError('MP4: the file has no audio track');
}

export async function readMovie(source: ByteSource): Promise<Movie> {
  const moov = await findMovieBox(source);
  const boxes = await readChildren(source, moov);
  if (findBox(boxes, 'cmov')) throw new UnsupportedError('A QuickTime movie with a compressed header');
  const timescale = readAfterDates(await readFullBox(source, requireBox(boxes, 'mvhd'), 32));
  return { boxes, end: moov.end, timescale, tracks: await readTracks(source, boxes) };
}
