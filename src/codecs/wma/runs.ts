// WMA and WMA Pro pack frames into packets without regard to their ends. A run is the frames that start in one packet,
// with the end of the last one spliced on. It decodes by itself and begins at the packet's timestamp.
import { BitReader } from '../../io/bit-reader';
import { withinLimit } from '../../io/limits';
import { floorLog2, type WmaSetup } from './config';

/** Places are in bits. */
export interface PacketHead {
  /** Where the rest of the unfinished frame starts. */
  restStart: number;
  /** Where it ends and new frames start; the packet's end if none does. */
  restEnd: number;
  /** How many frames start here, if the header says. */
  frameCount?: number;
}

export interface RunFraming {
  readHead(packet: BitReader): PacketHead;
  /** For a codec whose header gives no count. `run` stands at the first frame. */
  countFrames?(run: BitReader, end: number): number;
}

export interface SplicedRun<Origin> {
  data: Uint8Array;
  /** Undefined if only decoding can tell. */
  frameCount: number | undefined;
  /** What came with the packet in which it starts. */
  origin: Origin;
}

interface OpenRun<Origin> {
  bytes: Uint8Array;
  start: number;
  end: number;
  frameCount: number | undefined;
  origin: Origin;
}

/** The frame count (16 bits), the first frame's bit offset (3), the unused bits at the end (3), `isCut` and a spare. */
const HEADER_BYTES = 3;

export function reservoirFraming({ bitsPerLine, frameSize }: WmaSetup): RunFraming {
  const offsetBits = floorLog2(Math.round((bitsPerLine * frameSize) / 8)) + 5;
  return {
    readHead(packet) {
      packet.skip(4); // sequence number
      const frameCount = packet.read(4);
      if (frameCount === 0) return { restStart: 8, restEnd: packet.length * 8 };
      const restBits = packet.read(offsetBits);
      return { restStart: packet.position, restEnd: packet.position + restBits, frameCount };
    },
  };
}

/** Appends the bits that `packet` has from its position up to `end`. */
function extend(run: OpenRun<unknown>, packet: BitReader, end: number): void {
  const needed = withinLimit('packetBytes', (run.end + end - packet.position + 7) >> 3);
  if (needed > run.bytes.length) {
    const grown = new Uint8Array(needed * 2);
    grown.set(run.bytes);
    run.bytes = grown;
  }
  while (packet.position < end) {
    const room = 8 - (run.end & 7);
    const count = Math.min(room, end - packet.position);
    run.bytes[run.end >> 3] |= packet.read(count) << (room - count);
    run.end += count;
  }
}

export class RunSplicer<Origin> {
  private readonly bits = new BitReader();
  private open: OpenRun<Origin> | undefined;

  constructor(private readonly framing: RunFraming) {}

  /** Returns the run that this packet completes, if any. */
  push(packet: Uint8Array, origin: Origin): SplicedRun<Origin> | undefined {
    const { bits } = this;
    bits.load(packet);
    const { restStart, restEnd, frameCount } = this.framing.readHead(bits);
    bits.position = restStart;
    if (this.open) extend(this.open, bits, Math.min(restEnd, packet.length * 8));
    if (restEnd >= packet.length * 8) return undefined;

    const completed = this.close(false);
    const own = packet.subarray(restEnd >> 3);
    const bytes = new Uint8Array(HEADER_BYTES + own.length + (packet.length >> 1));
    bytes.set(own, HEADER_BYTES);
    const start = HEADER_BYTES * 8 + (restEnd & 7);
    this.open = { bytes, start, end: (HEADER_BYTES + own.length) * 8, frameCount, origin };
    return completed;
  }

  /** Returns the run whose end will not come, because the stream is over or packets were lost. */
  flush(): SplicedRun<Origin> | undefined {
    return this.close(true);
  }

  private close(isCut: boolean): SplicedRun<Origin> | undefined {
    const { open, bits, framing } = this;
    if (!open) return undefined;
    this.open = undefined;
    const data = open.bytes.subarray(0, (open.end + 7) >> 3);
    let { frameCount } = open;
    if (framing.countFrames) {
      bits.load(data);
      bits.position = open.start;
      frameCount = framing.countFrames(bits, open.end);
      if (frameCount === 0) return undefined;
    }
    data[0] = (frameCount ?? 0) >> 8;
    data[1] = frameCount ?? 0;
    data[2] = ((open.start & 7) << 5) | ((-open.end & 7) << 2) | (isCut ? 2 : 0);
    return { data, frameCount, origin: open.origin };
  }
}

/** The decoder's side of a run. */
export class RunHeader {
  /** 0 if unknown. */
  frameCount = 0;
  end = 0;
  /** Whether the last frame may lack its end. */
  isCut = false;

  /** Leaves `bits` at the first frame. */
  read(bits: BitReader): void {
    this.frameCount = bits.read(16);
    const offset = bits.read(3);
    this.end = bits.length * 8 - bits.read(3);
    this.isCut = bits.readFlag();
    bits.position = HEADER_BYTES * 8 + offset;
  }
}
