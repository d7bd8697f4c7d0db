import { BitReader } from '../../io/bit-reader';
import { Channel } from './channel';
import {
  Command,
  damagedStream,
  readCommand,
  readNumber,
  readUnsigned,
  readVerbatimByte,
  readVerbatimLength,
} from './codes';
import { type Checkpoint, PacketKind, type ShortenSetup } from './config';

/** Far more than an encoder spends on a sample, which lets a command be read without running out half way. */
const MOST_BITS_PER_SAMPLE = 48;
const KIND_BYTES = 4;

/** Runs the commands of a stream that arrives in pieces. The container uses it too, to make checkpoints for seeking. */
export class ShortenStream {
  readonly channels: Channel[];
  private readonly bits = new BitReader();
  private readonly commandBits: number;
  private blockFrames = 0;
  private shift = 0;
  private nextChannel = 0;
  private verbatimLeft = 0;
  private isRunning = false;
  private isInputEnded = false;

  constructor(private readonly setup: ShortenSetup) {
    this.channels = Array.from({ length: setup.channels }, () => new Channel(setup));
    this.commandBits = (setup.blockFrames + setup.historyLength + 16) * MOST_BITS_PER_SAMPLE;
  }

  /** What has been fed and not yet read. */
  get bitsWaiting(): number {
    return this.bits.bitsLeft;
  }

  feed(packet: Uint8Array): void {
    if (packet[0] === PacketKind.checkpoint) this.restore(packet);
    else if (this.isRunning && packet.length > KIND_BYTES) this.append(packet);
  }

  endInput(): void {
    this.isInputEnded = true;
  }

  /** Until the next checkpoint. */
  stop(): void {
    this.isRunning = false;
  }

  /** Valid right after `readBlocks` gave frames. */
  checkpoint(bit: number, frame: number): Checkpoint {
    const { blockFrames, shift } = this;
    return { bit, frame, blockFrames, shift, channelStates: this.channels.flatMap((channel) => channel.state()) };
  }

  /** Reads a block of every channel and returns its frames; 0 if more input is needed or the stream is over. */
  readBlocks(): number {
    const { bits, channels } = this;
    while (this.isRunning && (this.isInputEnded || bits.bitsLeft >= this.commandBits)) {
      if (this.verbatimLeft > 0) {
        readVerbatimByte(bits);
        this.verbatimLeft--;
        continue;
      }
      const command = readCommand(bits);
      if (this.runControl(command)) continue;
      channels[this.nextChannel].readBlock(bits, command, this.blockFrames, this.shift);
      if (bits.bitsLeft < 0) throw damagedStream();
      this.nextChannel = (this.nextChannel + 1) % channels.length;
      if (this.nextChannel === 0) return this.blockFrames;
    }
    return 0;
  }

  /** False for a command that is a block of audio. */
  private runControl(command: number): boolean {
    const { bits, setup } = this;
    if (command === Command.quit) this.isRunning = false;
    else if (command === Command.verbatim) this.verbatimLeft = readVerbatimLength(bits);
    else if (command === Command.shift) this.shift = Math.min(31, readUnsigned(bits, 2));
    else if (command === Command.blockSize)
      this.setBlockFrames(readNumber(bits, setup.version, 31 - Math.clz32(this.blockFrames)));
    else if (command > Command.verbatim) throw damagedStream();
    else return false;
    return true;
  }

  private setBlockFrames(frames: number): void {
    if (frames < 1 || frames > this.setup.blockFrames || this.nextChannel > 0) throw damagedStream();
    this.blockFrames = frames;
  }

  private restore(packet: Uint8Array): void {
    const { bits, channels } = this;
    bits.load(packet);
    this.nextChannel = this.verbatimLeft = 0;
    const firstBit = bits.view.getInt32(4, true);
    this.setBlockFrames(bits.view.getInt32(8, true));
    this.shift = bits.view.getInt32(12, true) & 31;
    bits.skip(8 * 16);
    for (let i = 0; i < channels.length; i++) channels[i].restore(bits);
    bits.length = 0;
    bits.position = firstBit;
    this.isRunning = true;
    this.isInputEnded = false;
  }

  /** Drops what has been read, then closes the gap that the packet's kind leaves. Neither makes a view. */
  private append(packet: Uint8Array): void {
    const { bits } = this;
    const used = bits.position >> 3;
    bits.bytes.copyWithin(0, used, bits.length);
    bits.position &= 7;
    const kept = (bits.length -= used);
    bits.append(packet);
    bits.bytes.copyWithin(kept, kept + KIND_BYTES, bits.length + KIND_BYTES);
    bits.length -= KIND_BYTES;
  }
}
