import { ADTS_HEADER_BYTES, adtsBlockCount, adtsFrameBytes } from '../../codecs/aac/adts-header';
import type { ByteSource } from '../../io/byte-source';
import { SourceCursor } from '../../io/source-cursor';
import { inlineTagBytes } from '../../tags/inline-tags';
import type { Packet } from '../container';

/** The longest frame and the header after it. */
const LOOKAHEAD_BYTES = 8192 + ADTS_HEADER_BYTES;

/** A frame's start, and the number of raw data blocks before it. */
export interface Landmark {
  offset: number;
  block: number;
}

/** The profile and the sample rate, which must not change. */
export const streamKey = (bytes: Uint8Array, at: number): number => bytes[at + 2] & 0xfc;

/** Whether a frame stands at `at` with another of its kind, or the end of the bytes, right after it. */
export function isConfirmedFrame(bytes: Uint8Array, at: number): boolean {
  const next = at + adtsFrameBytes(bytes, at);
  if (next === at) return false;
  return next === bytes.length || (adtsFrameBytes(bytes, next) > 0 && streamKey(bytes, next) === streamKey(bytes, at));
}

export interface StreamFacts {
  key: number;
  blockFrames: number;
  /** The mean, by which lost bytes are turned into lost time. */
  blockBytes: number;
}

/** Walks the frames of a stream, and finds them again after damage. */
export class FrameWalker {
  private readonly cursor: SourceCursor;
  private block: number;
  private lostBytes = 0;
  /** Zeros after the last frame are padding, not damage. */
  private hasLostData = false;

  constructor(
    source: ByteSource,
    start: Landmark,
    private readonly facts: StreamFacts,
  ) {
    this.cursor = new SourceCursor(source, start.offset);
    this.block = start.block;
  }

  /** Where the next batch starts, unless that is in the midst of damage. */
  get landmark(): Landmark | undefined {
    return this.lostBytes > 0 ? undefined : { offset: this.cursor.offset, block: this.block };
  }

  /** The next buffer's frames, less those that end at or before `firstBlock`. Undefined at the end. */
  async nextBatch(firstBlock: number): Promise<Packet[] | undefined> {
    const { cursor } = this;
    await cursor.fill(LOOKAHEAD_BYTES);
    if (cursor.buffered === 0) return undefined;
    const packets: Packet[] = [];
    const end = cursor.bytes.length - (cursor.isFullyBuffered ? 0 : LOOKAHEAD_BYTES - 1);
    while (cursor.index < end) {
      const length = this.frameHere();
      if (length === 0) {
        this.skipOther();
        continue;
      }
      const fault = this.lostBytes > 0 ? 'ADTS: the frames are interrupted' : undefined;
      const start = this.block + Math.round(this.lostBytes / this.facts.blockBytes);
      this.block = start + adtsBlockCount(cursor.bytes, cursor.index);
      this.lostBytes = 0;
      this.hasLostData = false;
      if (this.block <= firstBlock) cursor.skip(length);
      else packets.push({ data: cursor.take(length), position: start * this.facts.blockFrames, fault });
    }
    if (cursor.isFullyBuffered && this.hasLostData) {
      packets.push({ data: new Uint8Array(0), fault: 'ADTS: the last frame is cut short or damaged' });
    }
    return packets;
  }

  private frameHere(): number {
    const { bytes, index, buffered } = this.cursor;
    const length = adtsFrameBytes(bytes, index);
    if (length === 0 || length > buffered || streamKey(bytes, index) !== this.facts.key) return 0;
    return this.lostBytes === 0 || isConfirmedFrame(bytes, index) ? length : 0;
  }

  private skipOther(): void {
    const { cursor } = this;
    const tag = this.lostBytes === 0 ? inlineTagBytes(cursor.bytes, cursor.index) : 0;
    if (tag === 0) {
      this.lostBytes++;
      this.hasLostData ||= cursor.bytes[cursor.index] !== 0;
    }
    cursor.skip(tag || 1);
  }
}
