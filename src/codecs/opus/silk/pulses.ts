// The excitation, in blocks of 16 samples (RFC 6716 section 4.2.7.8).
import type { RangeDecoder } from '../range-decoder';
import { PULSE_COUNT, PULSE_LOW_BIT, PULSE_SIGN, PULSE_SPLIT, RATE_LEVEL } from './distributions';
import { LONGEST_FRAME } from './layout';

const BLOCK_BITS = 4;
const BLOCK = 1 << BLOCK_BITS;
/** In place of a count: every sample of the block has one more low bit. */
const MORE_BITS = 17;
const ESCAPE_LEVEL = 9;
const MOST_LOW_BITS = 10;

const counts = new Int32Array(LONGEST_FRAME / BLOCK);
const lowBits = new Int32Array(LONGEST_FRAME / BLOCK);

/** Shares `count` pulses among 2 ** `sizeBits` samples by halving. */
function placePulses(coder: RangeDecoder, pulses: Int32Array, start: number, sizeBits: number, count: number): void {
  if (count === 0 || sizeBits === 0) {
    pulses[start] = count;
    return;
  }
  const inFirstHalf = coder.symbol(PULSE_SPLIT[sizeBits - 1][count - 1]);
  placePulses(coder, pulses, start, sizeBits - 1, inFirstHalf);
  placePulses(coder, pulses, start + (1 << (sizeBits - 1)), sizeBits - 1, count - inFirstHalf);
}

function readCounts(coder: RangeDecoder, rateLevel: number, blocks: number): void {
  for (let block = 0; block < blocks; block++) {
    let count = coder.symbol(PULSE_COUNT[rateLevel]);
    let bits = 0;
    // The last distribution has no escape, which ends the loop.
    while (count === MORE_BITS) count = coder.symbol(PULSE_COUNT[ESCAPE_LEVEL + Number(++bits === MOST_LOW_BITS)]);
    counts[block] = count;
    lowBits[block] = bits;
  }
}

export function readPulses(coder: RangeDecoder, frameType: number, length: number, pulses: Int32Array): void {
  const blocks = Math.ceil(length / BLOCK);
  readCounts(coder, coder.symbol(RATE_LEVEL[frameType >> 2]), blocks);
  pulses.fill(0);
  for (let block = 0; block < blocks; block++) placePulses(coder, pulses, block * BLOCK, BLOCK_BITS, counts[block]);
  for (let block = 0; block < blocks; block++) {
    for (let i = block * BLOCK, bits = lowBits[block]; bits > 0 && i < (block + 1) * BLOCK; i++) {
      for (let bit = 0; bit < bits; bit++) pulses[i] = 2 * pulses[i] + coder.symbol(PULSE_LOW_BIT);
    }
  }
  for (let block = 0; block < blocks; block++) {
    const signChances = PULSE_SIGN[frameType][Math.min(counts[block], 6)];
    for (let i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
      if (pulses[i] > 0 && coder.symbol(signChances) === 0) pulses[i] = -pulses[i];
    }
  }
}
