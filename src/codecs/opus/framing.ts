import { CorruptDataError } from '../../io/errors';
import { frameCountAt } from './toc';

const MOST_FRAMES = 48;
const LONGEST_FRAME_BYTES = 1275;
const TWO_BYTE_LENGTHS = 252;

/** Where the frames of one stream's packet lie (RFC 6716 section 3.2 and appendix B). Reused for every packet. */
export class Framing {
  toc = 0;
  count = 0;
  /** Frame `n` runs from `edges[n]` to `edges[n + 1]`. */
  readonly edges = new Int32Array(MOST_FRAMES + 1);
  private readonly lengths = new Int32Array(MOST_FRAMES);
  private offset = 0;

  /**
   * Returns where the next stream's packet starts.
   * @param isDelimited Whether the packet states its own length, as all but the last stream's do.
   */
  parse(packet: Uint8Array, start: number, isDelimited: boolean): number {
    const { lengths, edges } = this;
    const count = frameCountAt(packet, start);
    if (count === 0) throw new CorruptDataError('Opus: a packet has an invalid frame count');
    this.toc = packet[start];
    this.count = count;
    this.offset = start + 1;
    const code = this.toc & 3;
    const flags = code === 3 ? this.readByte(packet) : 0;
    const padding = flags & 0x40 ? this.readPadding(packet) : 0;
    const isVariable = code === 2 || flags >= 0x80;

    const stated = isVariable ? count - 1 : 0;
    let statedBytes = 0;
    for (let i = 0; i < stated; i++) statedBytes += lengths[i] = this.readLength(packet);
    const rest = isDelimited
      ? this.readLength(packet)
      : (packet.length - this.offset - padding - statedBytes) / (count - stated);
    lengths.fill(rest, stated, count);
    edges[0] = this.offset;
    for (let i = 0; i < count; i++) edges[i + 1] = edges[i] + lengths[i];
    if (!Number.isInteger(rest) || rest < 0 || rest > LONGEST_FRAME_BYTES || edges[count] + padding > packet.length) {
      throw new CorruptDataError('Opus: the frames do not fit their packet');
    }
    return edges[count] + padding;
  }

  private readByte(packet: Uint8Array): number {
    if (this.offset >= packet.length) throw new CorruptDataError('Opus: a packet is cut short');
    return packet[this.offset++];
  }

  private readLength(packet: Uint8Array): number {
    const first = this.readByte(packet);
    return first < TWO_BYTE_LENGTHS ? first : first + 4 * this.readByte(packet);
  }

  private readPadding(packet: Uint8Array): number {
    for (let padding = 0; ; padding += 254) {
      const byte = this.readByte(packet);
      if (byte < 255) return padding + byte;
    }
  }
}
