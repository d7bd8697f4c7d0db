import type { PacketTimer } from '../../codecs/packet-timer';
import { describeError } from '../../io/errors';
import type { Packet } from '../container';
import type { Block } from './block-reader';
import type { TrackCodec } from './track-codec';

/** Timestamps are rounded, and those of live recordings wander. Following them more closely than this would click. */
const TOLERATED_DRIFT_SECONDS = 0.1;

/** Ties timestamps to positions at one block near the start. */
export interface TimeBase {
  ticks: number;
  position: number;
  framesPerTick: number;
  grid: number;
}

/** The position that a timestamp stands for: the nearest on the grid, if rounding can explain the difference. */
function positionAt(base: TimeBase, ticks: number): number {
  const frames = (ticks - base.ticks) * base.framesPerTick;
  const onGrid = Math.round(frames / base.grid) * base.grid;
  return base.position + (Math.abs(onGrid - frames) <= 2 * base.framesPerTick + 1 ? onGrid : Math.round(frames));
}

/** Turns blocks into packets with positions: by counting, or from timestamps where the count is lost. */
export class BlockClock {
  /** The length of the last block's first packet; 0 if it has no known length. */
  leadingFrames = 0;
  private readonly timer: PacketTimer | undefined;
  private readonly unpack: ((frame: Uint8Array) => Uint8Array[]) | undefined;
  private readonly tolerance: number;
  private fault: string | undefined;

  /** @param position Where the next packet starts, if that is known. */
  constructor(
    codec: TrackCodec,
    private readonly base: TimeBase | undefined,
    public position: number | undefined,
  ) {
    this.timer = codec.createTimer?.();
    this.unpack = codec.createUnpacker?.();
    this.tolerance = TOLERATED_DRIFT_SECONDS * codec.config.sampleRate + 2 * (base?.framesPerTick ?? 0);
  }

  packetsOf(block: Block): Packet[] {
    const { timer, base } = this;
    this.fault ??= block.fault;
    const datas = this.unpacked(block.frames).filter((data) => data.length > 0);
    const lengths = datas.map((data) => timer?.(data) ?? 0);
    this.leadingFrames = lengths.at(0) ?? 0;
    if (base && this.leadingFrames > 0) {
      const stated = positionAt(base, block.ticks);
      const tolerance = this.fault ? 2 * base.framesPerTick : this.tolerance;
      if (!(Math.abs(stated - (this.position ?? NaN)) <= tolerance)) this.position = stated;
    }
    // The first Vorbis block after a seek only tells the timer its size.
    if (timer && this.position === undefined) return [];
    return datas.map((data, index) => {
      const packet = { data, position: this.position, fault: this.fault };
      this.position = timer ? (this.position ?? 0) + lengths[index] : undefined;
      this.fault = undefined;
      return packet;
    });
  }

  private unpacked(frames: Uint8Array[]): Uint8Array[] {
    const { unpack } = this;
    try {
      return unpack ? frames.flatMap((frame) => unpack(frame)) : frames;
    } catch (error) {
      this.fault ??= describeError(error);
      return [];
    }
  }
}
