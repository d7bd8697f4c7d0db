import { mpegConfig } from '../../codecs/mpeg/config';
import { channelsOf, headerAt } from '../../codecs/mpeg/frame-header';
import type { ByteSource } from '../../io/byte-source';
import type { TagBlock } from '../../tags/tag-block';
import type { AudioStream } from '../container';
import { FrameIndex } from '../sync-frames/frame-index';
import { openFrameStream } from '../sync-frames/frame-stream';
import { type InfoFrame, readInfoFrame } from './info-frame';
import { findFirstFrame, type FirstFrame } from './sync';

/** What a layer 3 decoder's filters add to the encoder's delay. */
const DECODER_DELAY = 529;
const SHORTEST_FRAME_BYTES = 24;
/** Fewer frames than this after the stated end are taken for an encoder's miscount. */
const APPENDED_FRAMES = 4;
const APPENDED_SEARCH_BYTES = 256 * 1024;

/** Two if any of the first frames is stereo. */
function channelsHeard({ bytes, syntax }: FirstFrame): number {
  for (let at = 0, length; (length = syntax.frameBytesAt(bytes, at)) > 0; at += length) {
    if (channelsOf(headerAt(bytes, at)) === 2) return 2;
  }
  return 1;
}

/** A count is not trusted if it is impossible, or if more audio was appended after it was written. */
async function isCountTrue(source: ByteSource, first: FirstFrame, { frames, bytes }: InfoFrame): Promise<boolean> {
  const size = source.size - first.offset;
  if (!frames || frames * SHORTEST_FRAME_BYTES > (bytes ?? size)) return false;
  if (bytes === undefined || bytes >= size) return true;
  const index = new FrameIndex(source, first.syntax, first.offset);
  return (await index.measure(first.offset + bytes, APPENDED_SEARCH_BYTES)).frames < APPENDED_FRAMES;
}

/** Opens a run of MPEG audio frames: a whole file, or the slice of another container that holds them. */
export async function openMpegStream(source: ByteSource): Promise<{ stream: AudioStream; tagBlocks: TagBlock[] }> {
  const first = await findFirstFrame(source);
  const { syntax, bytes } = first;
  const firstLength = syntax.frameBytesAt(bytes, 0);
  const info = readInfoFrame(first.header, bytes.subarray(0, firstLength));
  const statedFrames = info && (await isCountTrue(source, first, info)) ? info.frames : undefined;
  const gapless = info?.gapless;
  const stream = await openFrameStream(source, {
    config: { ...mpegConfig(bytes, first.freeFormatBytes), channels: channelsHeard(first) },
    syntax,
    start: first.offset + (info ? firstLength : 0),
    statedFrames,
    delay: gapless && gapless.delay + DECODER_DELAY,
    padding: gapless && statedFrames ? Math.max(0, gapless.padding - DECODER_DELAY) : undefined,
  });
  return { stream, tagBlocks: info?.fields.length ? [{ kind: 'header', fields: info.fields }] : [] };
}
