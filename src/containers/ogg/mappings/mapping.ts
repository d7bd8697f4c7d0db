import type { CodecConfig } from '../../../codecs/decoder';
import type { PacketTimer } from '../../../codecs/packet-timer';
import type { TagBlock } from '../../../tags/tag-block';

export interface MappedStream {
  config: CodecConfig;
  /** Frames at the start that the granule positions count but that are not heard. */
  preSkip: number;
  /** Frames by which the decoder's output lags the granule positions. They shift the sound but not its length. */
  decoderDelay?: number;
  tagBlocks: TagBlock[];
  /** Granule positions may count packets that are skipped, so positions are found by counting from the start. */
  mustCount?: boolean;
  createTimer(): PacketTimer;
}

/** How one codec lives in Ogg. Granule positions count frames at the rate that is heard. */
export interface OggMapping {
  /** What the stream's first packet starts with. */
  signature: string;
  /** Asked of each packet after the first, until the answer is no. */
  isHeader(packet: Uint8Array, earlierHeaders: Uint8Array[]): boolean;
  open(headers: Uint8Array[]): MappedStream;
}
