// The IMA's step table and the four packings built on it.
import { CorruptDataError } from '../../io/errors';
import { type AdpcmSetup, SWF_RUN_FRAMES } from './config';
import { type ChannelTask, clamp16, SAMPLE_SCALE } from './variant';

// prettier-ignore
const STEPS = Int16Array.of(
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
);
const LAST_STEP = STEPS.length - 1;

/** Bits of a table index, below the step, that hold the code. */
const CODE_BITS = 5;
/** Bits of a table entry, below the difference, that hold the next step's row. */
const ROW_BITS = 12;
const ROW_MASK = (1 << ROW_BITS) - 1;

type Difference = (step: number, magnitude: number, magnitudeBits: number) => number;

/** The IMA's arithmetic, which drops fractions term by term. */
const bySummedHalves: Difference = (step, magnitude, magnitudeBits) => {
  let sum = step >> magnitudeBits;
  for (let bit = 0; bit < magnitudeBits; bit++) if (magnitude & (1 << bit)) sum += step >> (magnitudeBits - 1 - bit);
  return sum;
};
const byProduct: Difference = (step, magnitude, magnitudeBits) => ((2 * magnitude + 1) * step) >> magnitudeBits;

/**
 * One look-up a sample gives both the difference and the next row.
 * @param rises How far each magnitude of the upper half moves the step. The lower half moves it down by one.
 */
function transitions(rises: number[], difference: Difference, steps = STEPS): Int32Array {
  const magnitudes = 2 * rises.length;
  const table = new Int32Array(steps.length << CODE_BITS);
  steps.forEach((step, index) => {
    for (let magnitude = 0; magnitude < magnitudes; magnitude++) {
      const next = Math.max(0, Math.min(steps.length - 1, index + (rises[magnitude - rises.length] ?? -1)));
      const size = difference(step, magnitude, Math.log2(magnitudes));
      table[(index << CODE_BITS) + magnitude] = (size << ROW_BITS) | (next << CODE_BITS);
      table[(index << CODE_BITS) + magnitudes + magnitude] = (-size << ROW_BITS) | (next << CODE_BITS);
    }
  });
  return table;
}

const RISES_4 = [2, 4, 6, 8];
/** For codes of 2 to 5 bits. */
const IMA_TABLES = [[2], [1, 2], RISES_4, [1, 2, 4, 6, 8, 10, 13, 16]].map((rises) =>
  transitions(rises, bySummedHalves),
);
const SWF_TABLES = IMA_TABLES.with(1, transitions([2, 4], bySummedHalves));
const OKI_TABLE = transitions(RISES_4, byProduct, STEPS.subarray(8, 57));

function rowOf(stepIndex: number): number {
  if (stepIndex > LAST_STEP) throw new CorruptDataError('ADPCM: a block header is damaged');
  return stepIndex << CODE_BITS;
}

/** In WAV: the channels take turns by words, header first, and codes run from the bottom of each word. */
export function decodeIma(task: ChannelTask, { channels, codeBits }: AdpcmSetup): void {
  const { view, out, outStart, frames } = task;
  const table = IMA_TABLES[codeBits - 2];
  const codeMask = (1 << codeBits) - 1;
  let at = task.blockStart + 4 * task.channel;
  let sample = view.getInt16(at, true);
  let row = rowOf(view.getUint8(at + 2));
  out[outStart] = sample * SAMPLE_SCALE;
  for (let i = 1, word = 0, bitsHeld = 0; i < frames; i++, bitsHeld -= codeBits) {
    let code = word;
    if (bitsHeld < codeBits) {
      word = view.getInt32((at += 4 * channels), true);
      code |= word << bitsHeld;
      word = (word >>> (codeBits - bitsHeld)) | 0;
      bitsHeld += 32;
    } else {
      word = (word >>> codeBits) | 0;
    }
    const entry = table[row | (code & codeMask)];
    row = entry & ROW_MASK;
    sample = clamp16(sample + (entry >> ROW_BITS));
    out[outStart + i] = sample * SAMPLE_SCALE;
  }
}

export function decodeQuickTime({ view, blockStart, channel, state, out, outStart, frames }: ChannelTask): void {
  const table = IMA_TABLES[2];
  const at = blockStart + 34 * channel;
  const header = view.getInt16(at);
  let row = rowOf(header & 127);
  // The header has only the top 9 bits of the sample. The last block's end, if it agrees, has them all.
  let sample = row === state[1] && Math.abs((header & ~127) - state[0]) < 128 ? state[0] : header & ~127;
  for (let i = 0; i < frames; i++) {
    const entry = table[row | ((view.getUint8(at + 2 + (i >> 1)) >> ((i & 1) << 2)) & 15)];
    row = entry & ROW_MASK;
    sample = clamp16(sample + (entry >> ROW_BITS));
    out[outStart + i] = sample * SAMPLE_SCALE;
  }
  state[0] = sample;
  state[1] = row;
}

function bitsAt(view: DataView, position: number, count: number): number {
  return (view.getInt32(position >> 3) << (position & 7)) >>> (32 - count);
}

export function decodeSwf(task: ChannelTask, { channels, codeBits }: AdpcmSetup): void {
  const { view, channel, out, outStart, frames } = task;
  if (bitsAt(view, 8 * task.blockStart, 2) + 2 !== codeBits)
    throw new CorruptDataError('ADPCM: a block header is damaged');
  const table = SWF_TABLES[codeBits - 2];
  const runBits = channels * (22 + (SWF_RUN_FRAMES - 1) * codeBits);
  for (let first = 0, run = 8 * task.blockStart + 2; first < frames; first += SWF_RUN_FRAMES, run += runBits) {
    const header = bitsAt(view, run + 22 * channel, 22);
    let sample = (header << 10) >> 16;
    let row = rowOf(header & 63);
    out[outStart + first] = sample * SAMPLE_SCALE;
    const end = Math.min(frames, first + SWF_RUN_FRAMES);
    for (let i = first + 1, at = run + 22 * channels + codeBits * channel; i < end; i++, at += codeBits * channels) {
      const entry = table[row | bitsAt(view, at, codeBits)];
      row = entry & ROW_MASK;
      sample = clamp16(sample + (entry >> ROW_BITS));
      out[outStart + i] = sample * SAMPLE_SCALE;
    }
  }
}

/** Dialogic's variant has 12-bit samples, the middle of the step table, and the upper half of each byte first. */
export function decodeOki(
  { view, blockStart, channel, state, out, outStart, frames }: ChannelTask,
  { channels }: AdpcmSetup,
): void {
  let sample = state[0];
  let row = state[1];
  for (let i = 0, nibble = 2 * blockStart + channel; i < frames; i++, nibble += channels) {
    const entry = OKI_TABLE[row | ((view.getUint8(nibble >> 1) >> ((~nibble & 1) << 2)) & 15)];
    row = entry & ROW_MASK;
    sample = Math.max(-2048, Math.min(2047, sample + (entry >> ROW_BITS)));
    out[outStart + i] = sample / 2048;
  }
  state[0] = sample;
  state[1] = row;
}
