import { ac3Config } from '../../codecs/ac3/config';
import {
  enhancedFrameBytesAt,
  frameBytesAt,
  LONGEST_FRAME_BYTES,
  meanFrameBytesAt,
  sampleRateAt,
  SAMPLES_PER_FRAME,
} from '../../codecs/ac3/frame-header';
import type { ByteSource } from '../../io/byte-source';
import { Crc } from '../../io/crc';
import { CorruptDataError } from '../../io/errors';
import type { AudioStream } from '../container';
import { openFrameStream } from '../sync-frames/frame-stream';
import type { FrameSyntax } from '../sync-frames/frame-syntax';

const MOST_LEADING_JUNK_BYTES = 2 ** 20;
const SEARCH_STEP_BYTES = 32 * 1024;
const CRC = new Crc(16, 0x8005);

function syntaxOf(sampleRate: number): FrameSyntax {
  return {
    name: 'AC-3',
    syncByte: 0x0b,
    longestFrameBytes: LONGEST_FRAME_BYTES,
    samplesPerFrame: SAMPLES_PER_FRAME,
    frameBytesAt: (bytes, index) => (sampleRateAt(bytes, index) === sampleRate ? frameBytesAt(bytes, index) : 0),
    meanFrameBytesAt,
    // Blu-ray streams follow each plain frame with an E-AC-3 one that adds channels.
    foreignBytesAt: enhancedFrameBytesAt,
  };
}

const anyFrameBytesAt = (bytes: Uint8Array, at: number): number =>
  frameBytesAt(bytes, at) || enhancedFrameBytesAt(bytes, at);

/** The first frame whose checksum holds, since the whole stream's layout is taken from it. */
async function findFirstFrame(source: ByteSource): Promise<{ offset: number; frame: Uint8Array }> {
  for (let start = 0; start < Math.min(source.size, MOST_LEADING_JUNK_BYTES); start += SEARCH_STEP_BYTES) {
    const bytes = await source.read(start, 2 * SEARCH_STEP_BYTES);
    for (let at = bytes.indexOf(0x0b); at >= 0 && at < SEARCH_STEP_BYTES; at = bytes.indexOf(0x0b, at + 1)) {
      const frame = bytes.subarray(at, at + anyFrameBytesAt(bytes, at));
      if (frame.length > 2 && CRC.of(frame.subarray(2)) === 0) return { offset: start + at, frame };
    }
  }
  throw new CorruptDataError('no audio in a supported format was found');
}

/** Opens a run of AC-3 frames: a whole file, or the slice of another container that holds them. */
export async function openAc3Stream(source: ByteSource): Promise<AudioStream> {
  const { offset, frame } = await findFirstFrame(source);
  const config = ac3Config(frame);
  const syntax = syntaxOf(config.sampleRate);
  // A damaged frame at the very start is still part of the stream.
  const start = syntax.frameBytesAt(await source.read(0, LONGEST_FRAME_BYTES), 0) > 0 ? 0 : offset;
  return openFrameStream(source, { config, syntax, start });
}
