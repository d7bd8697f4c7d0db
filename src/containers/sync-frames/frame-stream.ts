import type { CodecConfig } from '../../codecs/decoder';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError } from '../../io/errors';
import type { AudioStream, Packet } from '../container';
import { FrameIndex } from './frame-index';
import type { FrameSyntax } from './frame-syntax';

/** Fraunhofer's encoders count a few frames that they never write. */
const COUNT_TOLERANCE = 12;
/** Less than this after the last frame is taken for padding or an unknown tag. */
const HARMLESS_TAIL_BYTES = 32 * 1024;

export interface FrameStreamLayout {
  config: CodecConfig;
  syntax: FrameSyntax;
  /** The offset of the first frame of audio. */
  start: number;
  /** The number of frames, if a header states it. */
  statedFrames?: number;
  /** Samples to drop from the start of the decoder's output. */
  delay?: number;
  /** Samples to drop from the end of the stated frames. Knowing it makes the length exact. */
  padding?: number;
}

async function* packetsFrom(index: FrameIndex, layout: FrameStreamLayout, sample: number): AsyncIterable<Packet[]> {
  const { syntax, delay = 0, statedFrames = 0 } = layout;
  const first = Math.max(0, Math.floor((sample + delay) / syntax.samplesPerFrame));
  const walker = await index.walkFrom(first);
  while (await walker.fill()) {
    const packets: Packet[] = [];
    while (walker.next()) {
      index.note(walker);
      if (walker.number < first) continue;
      // Junk before the first frame of audio costs nothing.
      const hasLostSync = walker.skippedBytes > 0 && walker.number > 0;
      const fault = hasLostSync ? `${syntax.name}: ${walker.skippedBytes} bytes are not frames` : undefined;
      packets.push({ data: walker.data, position: walker.number * syntax.samplesPerFrame - delay, fault });
    }
    if (packets.length > 0) yield packets;
  }
  if (walker.number + 1 < statedFrames - COUNT_TOLERANCE) {
    throw new CorruptDataError(`${syntax.name}: the audio ends before its stated length`);
  }
  if (walker.number < 0) throw new CorruptDataError('the file holds no audio');
  if (statedFrames === 0 && walker.junkBytes > HARMLESS_TAIL_BYTES) {
    throw new CorruptDataError(`${syntax.name}: the last ${walker.junkBytes} bytes are not frames of this stream`);
  }
}

/** A seekable stream with a packet for each frame. */
export async function openFrameStream(source: ByteSource, layout: FrameStreamLayout): Promise<AudioStream> {
  const { config, syntax, start, statedFrames, delay = 0, padding } = layout;
  const index = new FrameIndex(source, syntax, start);
  const frames = statedFrames ?? (await index.countFrames());
  return {
    config,
    frames: Math.max(0, frames * syntax.samplesPerFrame - delay - (padding ?? 0)),
    isLengthExact: statedFrames !== undefined && padding !== undefined,
    packetsFrom: (sample) => packetsFrom(index, layout, sample),
  };
}
