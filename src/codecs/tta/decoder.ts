import { allocateIntegerPlanes, integersToFloats } from '../../dsp/integer-planes';
import { crc32 } from '../../io/crc32';
import { CorruptDataError } from '../../io/errors';
import { LsbBitReader } from '../../io/lsb-bit-reader';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { Channel } from './channel';
import type { TtaSetup } from './config';

const PIECE_FRAMES = 1024;
const PREFIX_BYTES = 4;
const CRC_BYTES = 4;

/** Each channel is stored as its distance to the next, and the last as itself less half of the last distance. */
function restoreChannels(planes: Int32Array[], count: number): void {
  const last = planes[planes.length - 1];
  const lastDistance = planes[planes.length - 2];
  for (let i = 0; i < count; i++) last[i] += (lastDistance[i] / 2) | 0;
  for (let channel = planes.length - 2; channel >= 0; channel--) {
    const samples = planes[channel];
    const next = planes[channel + 1];
    for (let i = 0; i < count; i++) samples[i] = next[i] - samples[i];
  }
}

class TtaDecoder extends BlockDecoder {
  readonly isBounded = true;
  private readonly bits = new LsbBitReader();
  private readonly channels: Channel[];
  private readonly planes: Int32Array[];
  private readonly depth: number;
  private framesLeft = 0;

  constructor({ channels, setup }: CodecConfig<TtaSetup>) {
    super(channels, PIECE_FRAMES);
    this.planes = allocateIntegerPlanes(channels, PIECE_FRAMES);
    this.channels = this.planes.map(() => new Channel(setup.sampleBytes));
    this.depth = 8 * setup.sampleBytes;
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { bits, channels, planes } = this;
    if (index === 0) this.startFrame(packet);
    let count = Math.min(PIECE_FRAMES, this.framesLeft);
    const lastByteStart = 8 * (packet.length - CRC_BYTES - 1);
    for (let i = 0; i < count; i++) {
      if (bits.position > lastByteStart && this.endsEarly(this.framesLeft - i)) {
        count = this.framesLeft = i;
        break;
      }
      for (let channel = 0; channel < channels.length; channel++)
        planes[channel][i] = channels[channel].readResidual(bits);
    }
    this.framesLeft -= count;
    if (bits.bitsLeft < 0) throw new CorruptDataError('True Audio: a frame is cut short');
    for (let channel = 0; channel < channels.length; channel++) channels[channel].restore(planes[channel], count);
    if (channels.length > 1) restoreChannels(planes, count);
    for (let channel = 0; channel < channels.length; channel++) {
      integersToFloats(planes[channel], 0, count, this.depth, this.block[channel]);
    }
    return count;
  }

  /** Every frame starts afresh. */
  protected clearHistory(): void {}

  /** Matroska does not state the last frame's length. It is over when only padding is left, too little for the rest. */
  private endsEarly(frames: number): boolean {
    const bitsLeft = Math.max(0, this.bits.bitsLeft - 8 * CRC_BYTES);
    return bitsLeft < frames * this.channels.length && this.bits.peek(bitsLeft) === 0;
  }

  private startFrame(packet: Uint8Array): void {
    const { bits } = this;
    bits.load(packet);
    const end = packet.length - CRC_BYTES;
    if (end < PREFIX_BYTES || crc32(bits.view, PREFIX_BYTES, end) !== bits.view.getInt32(end, true)) {
      throw new CorruptDataError('True Audio: a frame does not match its checksum');
    }
    this.framesLeft = bits.readLong(8 * PREFIX_BYTES);
    for (let channel = 0; channel < this.channels.length; channel++) this.channels[channel].reset();
  }
}

export function createDecoder(config: CodecConfig<TtaSetup>): Decoder {
  return new TtaDecoder(config);
}
