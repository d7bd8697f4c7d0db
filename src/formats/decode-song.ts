import type { Packet, Song } from '../containers/container';
import { allocatePlanes } from '../dsp/planes';
import { CorruptDataError, describeError, isMediaError } from '../io/errors';
import { type BlockSink, FormatConverter } from './format-converter';
import { loadDecoder } from './registry';
import { type Fault, SegmentDecoder } from './segment-decoder';
import { planSegments, type Segment } from './segments';

const BLOCK_FRAMES = 4096;

export interface DecodeOptions {
  startSeconds?: number;
  endSeconds?: number;
  /** Makes every check that the format offers. Only for a whole song. */
  verify?: boolean;
  /** The most frames asked of the decoder at once. */
  blockFrames?: number;
  onFault?(fault: Fault): void;
  /** Takes each block, whose arrays are then reused. Decoding waits for a returned promise. */
  onBlock: BlockSink;
}

/** Returns whether the decoder gave any sound. */
async function decodeSegment(
  { plan, packets }: Segment,
  options: DecodeOptions,
  onFault: (fault: Fault) => void,
): Promise<boolean> {
  const { verify = false, blockFrames = BLOCK_FRAMES, onBlock } = options;
  const createDecoder = await loadDecoder(plan.config.codec);
  const decoder = new SegmentDecoder(plan, createDecoder(plan.config, { verify }), onFault, verify);
  const planes = allocatePlanes(plan.config.channels, blockFrames);
  const batches = packets()[Symbol.asyncIterator]();
  try {
    while (decoder.state !== 'ended') {
      if (decoder.state === 'hungry') await refill(decoder, batches);
      const frames = decoder.read(planes, blockFrames);
      const taken = frames > 0 ? onBlock(planes, frames) : undefined;
      if (taken) await taken;
    }
  } finally {
    await batches.return?.();
  }
  return decoder.hasDecoded;
}

async function refill(decoder: SegmentDecoder, batches: AsyncIterator<Packet[]>): Promise<void> {
  try {
    const batch = await batches.next();
    if (batch.done) decoder.endInput();
    else decoder.push(batch.value);
  } catch (error) {
    if (isMediaError(error) && error.kind === 'unreadable') throw error;
    decoder.endInput(describeError(error));
  }
}

/** Decodes a song outside the worklet, at the rate and channels of its first stream. */
export async function decodeSong(song: Song, options: DecodeOptions): Promise<void> {
  let firstFault: Fault | undefined;
  let hasDecoded = false;
  const onFault = (fault: Fault): void => {
    firstFault ??= fault;
    options.onFault?.(fault);
  };
  for (const segment of planSegments(song, options.startSeconds, options.endSeconds)) {
    const converter = FormatConverter.between(
      segment.plan.config,
      song.streams[0].config,
      options.blockFrames ?? BLOCK_FRAMES,
      options.onBlock,
    );
    if (await decodeSegment(segment, { ...options, onBlock: converter?.write ?? options.onBlock }, onFault))
      hasDecoded = true;
    await converter?.end();
  }
  if (firstFault && !hasDecoded) throw new CorruptDataError(firstFault.message);
}
