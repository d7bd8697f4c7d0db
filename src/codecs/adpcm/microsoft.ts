import { CorruptDataError } from '../../io/errors';
import type { AdpcmSetup } from './config';
import { type ChannelTask, clamp16, SAMPLE_SCALE } from './variant';

const { imul } = Math;
const STANDARD_WEIGHTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];
/** By the code as an unsigned number, in 256ths. */
const STEP_FACTORS = Int16Array.of(230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230);
/** Keeps the step's next product within 32 bits. */
const LARGEST_STEP = 1 << 21;

function codeAt(view: DataView, nibble: number): number {
  return (view.getUint8(nibble >> 1) << (24 + ((nibble & 1) << 2))) >> 28;
}

function nextStep(step: number, code: number): number {
  return Math.max(16, Math.min(LARGEST_STEP | 0, imul(step, STEP_FACTORS[code & 15]) >> 8));
}

/** The header's four fields each have a value for every channel: predictor, step, second sample, first sample. */
export function decodeMicrosoft(task: ChannelTask, setup: AdpcmSetup): void {
  const { view, blockStart, channel, out, outStart, frames } = task;
  const { channels } = setup;
  const weights = setup.weights.length > 0 ? setup.weights : STANDARD_WEIGHTS;
  const pair = 2 * view.getUint8(blockStart + channel);
  if (pair >= weights.length) throw new CorruptDataError('ADPCM: a block header is damaged');
  const newerWeight = weights[pair];
  const olderWeight = weights[pair + 1];
  let step = view.getInt16(blockStart + channels + 2 * channel, true);
  let newer = view.getInt16(blockStart + 3 * channels + 2 * channel, true);
  let older = view.getInt16(blockStart + 5 * channels + 2 * channel, true);
  out[outStart] = older * SAMPLE_SCALE;
  out[outStart + 1] = newer * SAMPLE_SCALE;
  // Two samples a turn, in which the two of the history swap roles.
  for (let i = 2, nibble = 2 * (blockStart + 7 * channels) + channel; i < frames; i += 2, nibble += 2 * channels) {
    const first = codeAt(view, nibble);
    older = clamp16((((imul(newer, newerWeight) + imul(older, olderWeight)) >> 8) + imul(first, step)) | 0);
    step = nextStep(step, first);
    out[outStart + i] = older * SAMPLE_SCALE;
    if (i + 1 === frames) break;
    const second = codeAt(view, nibble + channels);
    newer = clamp16((((imul(older, newerWeight) + imul(newer, olderWeight)) >> 8) + imul(second, step)) | 0);
    step = nextStep(step, second);
    out[outStart + i + 1] = newer * SAMPLE_SCALE;
  }
}
