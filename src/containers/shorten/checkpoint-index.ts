import { bytesPacket, type Checkpoint, checkpointPacket, type ShortenSetup } from '../../codecs/shorten/config';
import { ShortenStream } from '../../codecs/shorten/stream';
import type { ByteSource } from '../../io/byte-source';

const READ_BYTES = 256 * 1024;
const SPACING_FRAMES = 2 ** 16;
/** Wider spacing keeps the index under this many numbers, whatever the header asks a checkpoint to hold. */
const MOST_WORDS = 2 ** 22;

/** For files without a seek table: decodes up to the target once, and keeps checkpoints from along the way. */
export class CheckpointIndex {
  private checkpoints: Checkpoint[];
  private spacing = SPACING_FRAMES;

  constructor(
    private readonly source: ByteSource,
    private readonly setup: ShortenSetup,
    private readonly start: Checkpoint,
  ) {
    this.checkpoints = [start];
  }

  async before(frame: number): Promise<Checkpoint> {
    if (frame >= this.last.frame + this.spacing) await this.extendTo(frame);
    return this.checkpoints.findLast((checkpoint) => checkpoint.frame <= frame) ?? this.start;
  }

  private get last(): Checkpoint {
    return this.checkpoints[this.checkpoints.length - 1];
  }

  private async extendTo(target: number): Promise<void> {
    const { source, last } = this;
    const stream = new ShortenStream(this.setup);
    stream.feed(checkpointPacket(last));
    let { frame } = last;
    for (let offset = Math.floor(last.bit / 8); offset < source.size && frame < target; offset += READ_BYTES) {
      const bytes = await source.read(offset, READ_BYTES);
      stream.feed(bytesPacket(bytes));
      for (let frames = stream.readBlocks(); frames > 0 && frame < target; frames = stream.readBlocks()) {
        frame += frames;
        if (frame >= this.last.frame + this.spacing)
          this.add(stream.checkpoint(8 * (offset + bytes.length) - stream.bitsWaiting, frame));
      }
    }
  }

  private add(checkpoint: Checkpoint): void {
    if (this.checkpoints.push(checkpoint) * checkpoint.channelStates.length <= MOST_WORDS) return;
    this.checkpoints = this.checkpoints.filter((_, i) => i % 2 === 0);
    this.spacing *= 2;
  }
}
