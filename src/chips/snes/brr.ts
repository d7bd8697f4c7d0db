import { clamp16 } from './registers';

export const BRR_BLOCK_BYTES = 9;
export const BRR_BLOCK_SAMPLES = 16;
/** The samples of the block before that interpolation still needs. */
export const BRR_HISTORY = 3;
export const BRR_END = 1;
export const BRR_LOOP = 2;

const LARGEST_SHIFT = 12;

/** Moves the last samples of `window` to its front, and decodes the block at `address` behind them, at 15 bits. */
export function decodeBrrBlock(ram: Uint8Array, address: number, window: Int16Array): void {
  const shift = ram[address] >> 4;
  const filter = (ram[address] >> 2) & 3;
  window[0] = window[BRR_BLOCK_SAMPLES];
  let older = (window[1] = window[BRR_BLOCK_SAMPLES + 1]);
  let old = (window[2] = window[BRR_BLOCK_SAMPLES + 2]);
  for (let i = 0; i < BRR_BLOCK_SAMPLES; i++) {
    const nibble = (ram[(address + 1 + (i >> 1)) & 0xffff] << (24 + 4 * (i & 1))) >> 28;
    let sample = shift <= LARGEST_SHIFT ? (nibble << shift) >> 1 : (nibble >> 3) << 11;
    if (filter === 2) sample += 2 * old + (Math.imul(old, -3) >> 5) - older + (older >> 4);
    else if (filter === 3) sample += 2 * old + (Math.imul(old, -13) >> 6) - older + (Math.imul(older, 3) >> 4);
    else if (filter === 1) sample += old + ((0 - old) >> 4);
    older = old;
    // The chip clamps to 16 bits and then keeps 15, so a loud sample can change its sign.
    old = (clamp16(sample) << 17) >> 17;
    window[BRR_HISTORY + i] = old;
  }
}
