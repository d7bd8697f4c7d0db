import type { AdpcmSetup } from './config';
import { type ChannelTask, SAMPLE_SCALE } from './variant';

const { imul } = Math;

/** `clamp16` as a branch, which is half again as fast here in Chromium, but slows the other variants in Node. */
function clip(sample: number): number {
  return (sample << 16) >> 16 === (sample | 0) ? sample | 0 : (sample >> 31) ^ 32767;
}

/** A channel's 18 bytes are a scale and 32 signed codes. The predictor is the same for the whole file. */
export function decodeAdx(
  { view, blockStart, channel, state, out, outStart, frames }: ChannelTask,
  { weights }: AdpcmSetup,
): void {
  const at = blockStart + 18 * channel;
  // A scale with its top bit set marks the end of the stream.
  const scale = Math.max(0, view.getInt16(at));
  const newerWeight = weights[0];
  const olderWeight = weights[1];
  let newer = state[0];
  let older = state[1];
  // A byte a turn, in which the two samples of the history swap roles.
  for (let i = 0; i < frames; i += 2) {
    const codes = view.getInt8(at + 2 + (i >> 1));
    older = clip(((imul(newer, newerWeight) + imul(older, olderWeight)) >> 12) + imul(codes >> 4, scale));
    newer = clip(((imul(older, newerWeight) + imul(newer, olderWeight)) >> 12) + imul((codes << 28) >> 28, scale));
    out[outStart + i] = older * SAMPLE_SCALE;
    out[outStart + i + 1] = newer * SAMPLE_SCALE;
  }
  state[0] = newer;
  state[1] = older;
}
