import type { AdpcmSetup } from './config';
import { type ChannelTask, clamp16, SAMPLE_SCALE } from './variant';

const { imul } = Math;
/** By magnitude, in 256ths. */
const STEP_FACTORS = Int16Array.of(230, 230, 230, 230, 307, 409, 512, 614);

const clampStep = (step: number): number => Math.max(127, Math.min(24576, step));

/** The lower half of each byte comes first. */
function decodeCodes(
  { view, channel, state, out, outStart, frames }: ChannelTask,
  start: number,
  channels: number,
): void {
  let sample = state[0];
  let step = clampStep(state[1]);
  for (let i = 0, nibble = 2 * start + channel; i < frames; i++, nibble += channels) {
    const code = view.getUint8(nibble >> 1) >> ((nibble & 1) << 2);
    const size = imul(2 * (code & 7) + 1, step) >> 3;
    sample = clamp16(sample + imul(size, 1 - ((code & 8) >> 2)));
    step = clampStep(imul(step, STEP_FACTORS[code & 7]) >> 8);
    out[outStart + i] = sample * SAMPLE_SCALE;
  }
  state[0] = sample;
  state[1] = step;
}

export function decodeYamaha(task: ChannelTask, { channels }: AdpcmSetup): void {
  decodeCodes(task, task.blockStart, channels);
}

/** Yamaha's own Windows codec starts each block with the state. */
export function decodeYamahaBlock(task: ChannelTask, { channels }: AdpcmSetup): void {
  const { view, blockStart, channel, state } = task;
  state[0] = view.getInt16(blockStart + 4 * channel, true);
  state[1] = view.getUint16(blockStart + 4 * channel + 2, true);
  decodeCodes(task, blockStart + 4 * channels, channels);
}
