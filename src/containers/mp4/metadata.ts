import type { ByteSource } from '../../io/byte-source';
import { isContentError } from '../../io/errors';
import { type Box, findBox, type LoadedBox, splitBoxes } from '../../io/iso-boxes';
import { LIMITS } from '../../io/limits';
import { decodeMarkedText, parseMp4Meta, parseMp4UserData } from '../../tags/mp4';
import type { Chapter, TagBlock } from '../../tags/tag-block';
import { readFirstPackets } from '../batches';
import { readSpans } from '../spans';
import { FullBoxReader, readBody } from './box-fields';
import type { Movie } from './movie';
import { SampleTable } from './sample-table';
import { readChapterTrackIds, readTableBoxes, type Track } from './track';

const NERO_TICKS_PER_SECOND = 10_000_000;
const TEXT_HANDLERS = ['text', 'sbtl'];

async function loadBoxes(source: ByteSource, boxes: Box[], type: string): Promise<Uint8Array[]> {
  const bodies: Uint8Array[] = [];
  let budget = LIMITS.tagBytes.most;
  for (const box of boxes) {
    if (box.type !== type) continue;
    const body = await readBody(source, box, budget);
    budget -= body.length;
    bodies.push(body);
  }
  return bodies;
}

function parseNeroChapters(chpl: LoadedBox | undefined): Chapter[] {
  if (!chpl || chpl.body.length < 9) return [];
  const reader = new FullBoxReader(chpl.body, 'chpl');
  // The count is one byte to some writers and four to others, so the entries themselves decide.
  reader.skip(reader.version === 0 ? 1 : 5);
  const chapters: Chapter[] = [];
  while (reader.remaining >= 9 && chapters.length < LIMITS.chapters.most) {
    const start = reader.u64be() / NERO_TICKS_PER_SECOND;
    const title = decodeMarkedText(reader.bytes(Math.min(reader.u8(), reader.remaining)));
    if (start >= (chapters.at(-1)?.start ?? 0)) chapters.push({ title, start });
  }
  return chapters;
}

/** @param known Nero's chapters. If they are as many, the titles need not be fetched from all over the file. */
async function readChapterTrack(source: ByteSource, movie: Movie, audio: Track, known: Chapter[]): Promise<Chapter[]> {
  const ids = await readChapterTrackIds(source, audio);
  const track = movie.tracks.find(({ id, handler }) => ids.includes(id) && TEXT_HANDLERS.includes(handler));
  if (!track) return known;
  const table = await SampleTable.open(source, await readTableBoxes(source, track));
  if (table.count <= known.length) return known;
  const starts = await table.startTimes(Math.min(table.count, LIMITS.chapters.most));
  const samples = await readFirstPackets(readSpans(source, table.spansFrom(0), 'MP4'), starts.length);
  return samples.map((sample, i) => ({
    title: decodeMarkedText(sample.subarray(2, 2 + (sample[0] << 8) + sample[1])),
    start: starts[i] / track.timescale,
  }));
}

export async function readMetadata(source: ByteSource, movie: Movie, audio: Track): Promise<TagBlock[]> {
  const holders = [...movie.boxes, ...audio.boxes];
  const userData = (await loadBoxes(source, holders, 'udta')).flatMap(splitBoxes);
  const metas = userData.filter(({ type }) => type === 'meta').map(({ body }) => body);
  const blocks = [...metas, ...(await loadBoxes(source, holders, 'meta'))].map(parseMp4Meta);
  const neroChapters = parseNeroChapters(findBox(userData, 'chpl'));
  const chapters = await readChapterTrack(source, movie, audio, neroChapters).catch((error: unknown) => {
    if (isContentError(error)) return neroChapters;
    throw error;
  });
  return [...blocks, { ...parseMp4UserData(userData), chapters }];
}
