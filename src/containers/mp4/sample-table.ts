import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { type Box, findBox } from '../../io/iso-boxes';
import type { Span } from '../spans';
import { readFullBox, requireBox } from './box-fields';
import { locateTable, PagedTable, type TablePlace } from './paged-table';

const BATCH_SPANS = 256;
/** Uncompressed audio has a sample for each frame; this many make a packet. */
export const PCM_PACKET_FRAMES = 4096;

export interface SampleTime {
  sample: number;
  /** In the track's ticks. */
  time: number;
}

interface Places {
  times: TablePlace;
  runs: TablePlace;
  chunks: TablePlace;
  /** None where all samples have `fixedSize`. */
  sizes: TablePlace | undefined;
}

/** The samples that `moov` lists for a track. Only their tables' places are kept. */
export class SampleTable {
  private constructor(
    private readonly source: ByteSource,
    private readonly places: Places,
    readonly count: number,
    private readonly fixedSize: number,
  ) {}

  static async open(source: ByteSource, boxes: Box[]): Promise<SampleTable> {
    const times = await locateTable(source, requireBox(boxes, 'stts'), 8);
    const runs = await locateTable(source, requireBox(boxes, 'stsc'), 12);
    const sizeBox = findBox(boxes, 'stz2') ?? requireBox(boxes, 'stsz');
    const sizeHeader = await readFullBox(source, sizeBox, 12);
    const sizeField = sizeHeader.u32be();
    const isCompact = sizeBox.type === 'stz2';
    if (isCompact && ![4, 8, 16].includes(sizeField))
      throw new CorruptDataError('MP4: the table of sample sizes is damaged');
    const isFixed = !isCompact && sizeField > 0;
    const sizes = isFixed ? undefined : await locateTable(source, sizeBox, isCompact ? sizeField / 8 : 4, 8);
    const chunkBox = findBox(boxes, 'co64') ?? requireBox(boxes, 'stco');
    const chunks = await locateTable(source, chunkBox, chunkBox.type === 'co64' ? 8 : 4);
    return new SampleTable(source, { times, runs, chunks, sizes }, sizes?.count ?? sizeHeader.u32be(), sizeField);
  }

  /** The last sample that starts at or before `time`. For Infinity: the number of samples, and where they end. */
  async sampleAt(time: number): Promise<SampleTime> {
    const times = new PagedTable(this.source, this.places.times);
    let sample = 0;
    let start = 0;
    for (let row = 0; row < times.count; row++) {
      if (!times.has(row)) await times.load(row);
      const count = Math.min(times.field(row, 0), this.count - sample);
      const duration = times.field(row, 1);
      const passed =
        time < start + count * duration ? Math.max(0, Math.floor((time - start) / (duration || 1))) : count;
      sample += passed;
      start += passed * duration;
      if (passed < count) break;
    }
    return { sample, time: start };
  }

  /** When each of the first `count` samples starts. */
  async startTimes(count: number): Promise<number[]> {
    const times = new PagedTable(this.source, this.places.times);
    const starts: number[] = [];
    for (let row = 0, time = 0; row < times.count && starts.length < count; row++) {
      if (!times.has(row)) await times.load(row);
      for (let i = 0; i < times.field(row, 0) && starts.length < count; i++, time += times.field(row, 1))
        starts.push(time);
    }
    return starts;
  }

  /** The mean size of the first samples: enough for a bit rate. */
  async typicalSize(): Promise<number> {
    if (!this.places.sizes || this.count === 0) return this.fixedSize;
    const sizes = new PagedTable(this.source, this.places.sizes);
    await sizes.load(0);
    let sum = 0;
    let row = 0;
    for (; sizes.has(row); row++) sum += sizes.value(row);
    return sum / row;
  }

  /** @param pcmFrameBytes For uncompressed audio, whose stated sample size old files do not mean. */
  async *spansFrom(first: number, pcmFrameBytes?: number): AsyncGenerator<Span[]> {
    const { source, places } = this;
    const runs = new PagedTable(source, places.runs);
    const chunks = new PagedTable(source, places.chunks);
    const sizes = places.sizes && new PagedTable(source, places.sizes);
    const fixedSize = pcmFrameBytes ?? this.fixedSize;
    let spans: Span[] = [];
    let sample = 0;
    let bytes = 0;
    for (let run = 0, chunk = 0; run < runs.count && sample < this.count; run++) {
      if (!runs.has(run)) await runs.load(run);
      const perChunk = runs.field(run, 1);
      if (run + 1 < runs.count && !runs.has(run + 1)) await runs.load(run + 1);
      const endChunk = Math.min(chunks.count, run + 1 < runs.count ? runs.field(run + 1, 0) - 1 : Infinity);
      const ahead = perChunk === 0 ? Infinity : Math.floor((first - sample) / perChunk);
      const skipped = Math.max(0, Math.min(endChunk - chunk, ahead));
      sample += skipped * perChunk;
      for (chunk += skipped; chunk < endChunk && sample < this.count; chunk++) {
        if (!chunks.has(chunk)) await chunks.load(chunk);
        let offset = chunks.value(chunk);
        for (const end = Math.min(this.count, sample + perChunk); sample < end;) {
          if (sizes && !sizes.has(sample)) await sizes.load(sample);
          const step = sizes ? 1 : sample < first ? first - sample : pcmFrameBytes ? PCM_PACKET_FRAMES : 1;
          const count = Math.min(step, end - sample);
          const size = sizes ? sizes.value(sample) : count * fixedSize;
          if (sample >= first) {
            spans.push({ offset, size });
            bytes += size;
          }
          offset += size;
          sample += count;
          if (spans.length < BATCH_SPANS) continue;
          yield spans;
          spans = [];
          // Chunks that overlap could make a small file play for years.
          if (bytes > source.size) throw new CorruptDataError('MP4: the index lists more audio than the file holds');
        }
      }
    }
    if (spans.length > 0) yield spans;
    if (sample < this.count) throw new CorruptDataError('MP4: the index ends before the audio does');
  }
}
