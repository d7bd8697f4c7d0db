import type { AdpcmSetup } from './config';
import { type ChannelTask, clamp16, SAMPLE_SCALE } from './variant';

const { imul } = Math;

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
  for (let i = 0; i < frames; i++) {
    const code = (view.getUint8(at + 2 + (i >> 1)) << (24 + ((i & 1) << 2))) >> 28;
    const prediction = (imul(newer, newerWeight) + imul(older, olderWeight)) >> 12;
    older = newer;
    newer = clamp16(prediction + imul(code, scale));
    out[outStart + i] = newer * SAMPLE_SCALE;
  }
  state[0] = newer;
  state[1] = older;
}
