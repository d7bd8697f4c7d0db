import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import type { AlacSetup } from './config';

/** This many ones mean that the value follows in plain binary. */
const ESCAPE_PREFIX = 9;
const RUN_BITS = 16;
/** Below this running mean, a count of zeros follows each value. */
const QUIET_HISTORY = 128;
const LARGEST_MEAN = 0xffff;

/** A Golomb code with the divisor 2^k - 1, whose remainder 0 is one bit shorter than the others. */
function readGolomb(bits: BitReader, k: number, escapeBits: number): number {
  const prefix = Math.min(ESCAPE_PREFIX, Math.clz32(~bits.window()));
  if (prefix === ESCAPE_PREFIX) {
    bits.skip(prefix);
    return bits.readLong(escapeBits) | 0;
  }
  bits.skip(prefix + 1);
  const suffix = bits.peek(k);
  bits.skip(suffix > 1 ? k : k - 1);
  return (prefix << k) - prefix + Math.max(0, suffix - 1);
}

/** @param rate How fast the running mean follows the values, in 512ths. */
export function readResiduals(
  bits: BitReader,
  out: Int32Array,
  count: number,
  sampleBits: number,
  rate: number,
  { initialHistory, riceLimit }: AlacSetup,
): void {
  const { view, length } = bits;
  let { position } = bits;
  let history = initialHistory;
  let bias = 0;
  for (let i = 0; i < count;) {
    if (position >>> 3 > length) throw new CorruptDataError('ALAC: a frame is cut short');
    const k = Math.min(riceLimit, 31 - Math.clz32((history >>> 9) + 3));
    const window = view.getInt32(position >>> 3) << (position & 7);
    const prefix = Math.clz32(~window);
    let value: number;
    if (prefix < ESCAPE_PREFIX) {
      // readGolomb's usual case, without its branch on the remainder.
      const suffix = (window << (prefix + 1)) >>> (32 - k);
      const isLong = (1 - suffix) >> 31;
      value = (prefix << k) - prefix + ((suffix - 1) & isLong);
      position += prefix + k - isLong;
    } else {
      bits.position = position;
      value = readGolomb(bits, k, sampleBits);
      position = bits.position;
    }
    const folded = (value + bias) | 0;
    out[i++] = (folded >>> 1) ^ -(folded & 1);
    bias = 0;
    history = value >>> 16 ? LARGEST_MEAN : (history + Math.imul(folded, rate) - (Math.imul(history, rate) >>> 9)) | 0;
    if (history >>> 0 >= QUIET_HISTORY || i === count) continue;

    bits.position = position;
    const run = readGolomb(bits, Math.min(riceLimit, Math.clz32(history) - 24 + ((history + 16) >> 6)), RUN_BITS);
    position = bits.position;
    if (i + run > count) throw new CorruptDataError('ALAC: a run of silence passes the end of its frame');
    for (const end = i + run; i < end; i++) out[i] = 0;
    // The value after a run cannot be zero, unless the run was cut at its longest.
    bias = run < 0xffff ? 1 : 0;
    history = 0;
  }
  bits.position = position;
}
