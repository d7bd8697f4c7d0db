import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import { type Frame, scanFrames } from './frame-scanner';
import type { FlacMetadata } from './metadata';

const SEEK_POINT_BYTES = 18;
const TAIL_BYTES = 64 * 1024;
/** Walking this far costs less than another probe. */
const CLOSE_ENOUGH_BYTES = 192 * 1024;
const MOST_PROBES = 64;

interface Place {
  offset: number;
  position: number;
}

/** Relates the frames of a file to time, both ways. */
export class Timeline {
  private constructor(
    private readonly source: ByteSource,
    private readonly metadata: FlacMetadata,
    private readonly firstNumber: number,
    private readonly samplesPerNumber: number,
  ) {}

  static async open(source: ByteSource, metadata: FlacMetadata): Promise<Timeline> {
    const { audioStart, info } = metadata;
    const frames: Frame[] = [];
    for await (const batch of scanFrames(source, audioStart, info)) {
      if (frames.push(...batch.slice(0, 8)) >= 2) break;
    }
    if (frames.length === 0) throw new CorruptDataError('FLAC: no frame of audio was found');
    const [first] = frames;
    const countsSamples = first.hasVariableBlocks || frames[1]?.codedNumber === first.codedNumber + first.blockSize;
    // A stream cut from a longer one keeps its numbers. Otherwise a late start means that frames were lost.
    const isCut = first.offset === audioStart || info.totalSamples === 0;
    return new Timeline(source, metadata, isCut ? first.codedNumber : 0, countsSamples ? 1 : first.blockSize);
  }

  positionOf(frame: Frame): number {
    return (frame.codedNumber - this.firstNumber) * this.samplesPerNumber;
  }

  /** Where the last frame ends, in samples. */
  async measureLength(): Promise<number> {
    const { audioStart, info } = this.metadata;
    for (let reach = TAIL_BYTES; ; reach *= 4) {
      const start = Math.max(audioStart, this.source.size - reach);
      let last: Frame | undefined;
      for await (const batch of scanFrames(this.source, start, info)) last = batch.at(-1);
      if (last) return Math.max(0, this.positionOf(last) + last.blockSize);
      if (start === audioStart) return 0;
    }
  }

  /** An offset from which a short scan leads to `target`. The seek table is only a first guess, so a wrong one is harmless. */
  async locate(target: number, length: number): Promise<number> {
    let low: Place = { offset: this.metadata.audioStart, position: 0 };
    let high: Place = { offset: this.source.size, position: Math.max(length, target + 1) };
    let hint = await this.lookUp(target);
    for (let probe = 0; probe < MOST_PROBES && high.offset - low.offset > CLOSE_ENOUGH_BYTES; probe++) {
      const span = high.offset - low.offset;
      const distance = (span * (target - low.position)) / (high.position - low.position);
      // Every third probe halves, as a long silence makes the proportion useless.
      const isHalving = probe % 3 === 2;
      const guess = low.offset + Math.floor(isHalving ? span / 2 : Math.max(0, distance - CLOSE_ENOUGH_BYTES / 2));
      const offset = hint ?? guess;
      hint = undefined;
      const { value: frames = [] } = await scanFrames(this.source, offset, this.metadata.info).next();
      const before = frames.findLast((frame) => this.positionOf(frame) <= target);
      if (!before) high = { offset, position: frames.length > 0 ? this.positionOf(frames[0]) : high.position };
      else low = { offset: before.offset, position: this.positionOf(before) };
      if (before && (before !== frames.at(-1) || low.position + before.blockSize > target)) break;
    }
    return low.offset;
  }

  private async lookUp(target: number): Promise<number | undefined> {
    const { seekTable, audioStart } = this.metadata;
    if (!seekTable) return undefined;
    const points = new ByteReader(await this.source.read(seekTable.start, seekTable.size), 'FLAC: the seek table');
    let best: number | undefined;
    while (points.remaining >= SEEK_POINT_BYTES && points.u64be() <= target) {
      best = audioStart + points.u64be();
      points.skip(2);
    }
    return best !== undefined && best < this.source.size ? best : undefined;
  }
}
