import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { findBox } from '../../io/iso-boxes';
import type { TagBlock } from '../../tags/tag-block';
import { readFirstPackets } from '../batches';
import type { AudioStream, Packet } from '../container';
import { readSpans, type Span } from '../spans';
import { identifyCodec, type TrackCodec } from './codecs';
import { readSampleDefaults } from './fragment';
import { FragmentedTrack } from './fragmented-track';
import { trimFromEdits, trimFromTags } from './gapless';
import type { Movie } from './movie';
import { readSampleEntry } from './sample-entry';
import { SampleTable } from './sample-table';
import { readTableBoxes, type Track } from './track';

/** A track's samples: those that `moov` lists, and then those in fragments. */
interface Samples {
  table: SampleTable;
  fragments: FragmentedTrack | undefined;
  /** In ticks. */
  tableEnd: number;
  end: number;
}

/** How samples are placed in the decoder's output. */
interface Clock extends Omit<TrackCodec, 'config'> {
  framesPerTick: number;
  delay: number;
}

async function openSamples(source: ByteSource, movie: Movie, track: Track, table: SampleTable): Promise<Samples> {
  const { time: tableEnd } = await table.sampleAt(Infinity);
  const mvex = findBox(movie.boxes, 'mvex');
  if (!mvex) return { table, fragments: undefined, tableEnd, end: tableEnd };
  const defaults = await readSampleDefaults(source, mvex);
  const fragments = new FragmentedTrack(source, track.id, defaults, { offset: movie.end, time: tableEnd });
  return { table, fragments, tableEnd, end: await fragments.measure() };
}

/** The sample at `target`, and the frame at which it starts. Both count from the first that the decoder gives. */
async function locate(table: SampleTable, clock: Clock, target: number): Promise<{ sample: number; frame: number }> {
  const { packetFrames, framesPerTick } = clock;
  if (packetFrames) return { sample: Math.floor(target / packetFrames), frame: target - (target % packetFrames) };
  const { sample, time } = await table.sampleAt(target / framesPerTick);
  return { sample, frame: Math.round(time * framesPerTick) };
}

async function* spansFrom(
  { table, fragments, tableEnd }: Samples,
  clock: Clock,
  frame: number,
): AsyncGenerator<Span[]> {
  const { framesPerTick, delay, packetFrames = 1, pcmFrameBytes } = clock;
  const target = Math.max(0, frame + delay);
  let isFirst = true;
  if (!fragments || target < tableEnd * framesPerTick) {
    const start = await locate(table, clock, target);
    let position = start.frame - delay;
    for await (const spans of table.spansFrom(start.sample, pcmFrameBytes)) {
      // Where each packet's place is known, damage cannot shift what follows it.
      for (let i = 0; i < (clock.packetFrames ? spans.length : Number(isFirst)); i++, position += packetFrames) {
        spans[i].position = position;
      }
      isFirst = false;
      yield spans;
    }
  }
  for await (const { spans, time } of fragments?.spansFrom(target / framesPerTick, pcmFrameBytes !== undefined) ?? []) {
    if (isFirst) spans[0].position = Math.round((time * framesPerTick) / packetFrames) * packetFrames - delay;
    isFirst = false;
    yield spans;
  }
}

async function measureBitrate(
  { table, fragments, tableEnd }: Samples,
  track: Track,
  codec: TrackCodec,
): Promise<number> {
  if (table.count === 0) return 8 * track.timescale * (fragments?.density ?? 0);
  const sampleBytes = codec.pcmFrameBytes ?? (await table.typicalSize());
  return (8 * track.timescale * sampleBytes * table.count) / tableEnd;
}

/** In frames: all that the packets hold, and the part of that which the track's clock covers. */
function measureLength(
  { table, fragments, end }: Samples,
  framesPerTick: number,
  packetFrames = 0,
): { coded: number; timed: number } {
  const timed = Math.round(end * framesPerTick);
  const coded = packetFrames && !fragments ? table.count * packetFrames : timed;
  // The clock can shorten the last packets. Any greater difference is drift or gaps, which are not played.
  return { coded, timed: timed >= coded - 3 * packetFrames ? Math.min(timed, coded) : coded };
}

export interface TrackStream {
  stream: AudioStream;
  bitrate: number;
}

export async function openStream(
  source: ByteSource,
  movie: Movie,
  track: Track,
  tags: TagBlock[],
): Promise<TrackStream> {
  const tableBoxes = await readTableBoxes(source, track);
  const entry = await readSampleEntry(source, tableBoxes);
  const samples = await openSamples(source, movie, track, await SampleTable.open(source, tableBoxes));
  const packets = (clock: Clock, frame: number): AsyncIterable<Packet[]> =>
    readSpans(source, spansFrom(samples, clock, frame), 'MP4');
  const codec = await identifyCodec({ ...entry, sampleRate: entry.sampleRate || track.timescale }, (count) =>
    readFirstPackets(packets({ framesPerTick: 1, delay: 0 }, 0), count),
  );
  if (samples.table.count === 0 && samples.end === 0) throw new CorruptDataError('MP4: the audio track is empty');

  const { config } = codec;
  const framesPerTick = config.sampleRate / track.timescale;
  const { coded, timed } = measureLength(samples, framesPerTick, codec.packetFrames);
  const tagged = config.codec === 'aac' ? trimFromTags(tags, config, coded, framesPerTick) : undefined;
  const editable = Math.min(timed, Math.round(samples.end * framesPerTick));
  const edited = await trimFromEdits(source, track, movie.timescale, config.sampleRate, editable);
  // A tag whose length does not fit may have been copied from another encoding.
  const trim = tagged?.frames === undefined && edited?.delay ? edited : (tagged ?? edited);
  const delay = trim?.delay ?? codec.delay ?? 0;
  const stream: AudioStream = {
    config,
    frames: Math.max(0, Math.min(trim?.frames ?? timed - delay, coded - delay)),
    // Fragments may have gaps between them, so their clock is believed only in a file made for gapless playing.
    isLengthExact: !samples.fragments || trim !== undefined,
    packetsFrom: (frame) => packets({ ...codec, framesPerTick, delay }, frame),
  };
  return { stream, bitrate: await measureBitrate(samples, track, codec) };
}
