import { allocatePlanes, allocateWidePlanes, copySamples } from '../dsp/planes';
import type { Decoder } from './decoder';

const SPARE_FACTOR = 8;

/** The base of codecs that decode a block at a time: it hands each block out in the pieces that `read` asks for. */
export abstract class BlockDecoder implements Decoder {
  /** Where `decodeBlock` puts its samples. */
  protected block: Float32Array[];
  private blockFrames = 0;
  private handedOut = 0;
  private packet: Uint8Array | undefined;
  private blockIndex = 0;

  constructor(channels: number, largestBlock: number) {
    this.block = allocatePlanes(channels, largestBlock);
  }

  /**
   * Decodes the packet's next block into `block` and returns its frames, or 0 when the packet has no more.
   * @param index 0 for the first call with each packet.
   */
  protected abstract decodeBlock(packet: Uint8Array, index: number): number;

  /** Clears what one block leaves for the next. */
  protected abstract clearHistory(): void;

  feed(packet: Uint8Array): void {
    this.packet = packet;
    this.blockIndex = 0;
  }

  read(out: Float32Array[], frames: number): number {
    if (this.handedOut === this.blockFrames) {
      if (!this.packet) return 0;
      this.blockFrames = this.decodeBlock(this.packet, this.blockIndex++);
      this.handedOut = 0;
      if (this.blockFrames === 0) this.packet = undefined;
    }
    const count = Math.min(frames, this.blockFrames - this.handedOut);
    for (let channel = 0; channel < this.block.length; channel++) {
      const samples = this.block[channel];
      // Only a whole array can be copied natively without making a view. That is faster even if most of it is spare.
      const isWhole = this.handedOut === 0 && samples.length <= Math.min(frames, SPARE_FACTOR * count);
      if (isWhole) out[channel].set(samples);
      else copySamples(samples, this.handedOut, out[channel], 0, count);
    }
    this.handedOut += count;
    return count;
  }

  keepAllBits(): void {
    this.block = allocateWidePlanes(this.block.length, this.block[0].length);
  }

  reset(): void {
    this.packet = undefined;
    this.blockFrames = this.handedOut = 0;
    this.clearHistory();
  }
}
