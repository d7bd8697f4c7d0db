import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import type { HuffmanTable } from '../../../io/huffman';
import { buildCodeBook } from '../code-book';
import { SPECTRUM_CODES } from './tables';

export const LAST_SPECTRUM_BOOK = 11;
const ESCAPE = 16;
/** One look-up settles nearly every code; the longest, of 16 bits, takes two. */
const ROOT_BITS = 9;
const LINK = 0x80;

/** For books 1 to 11: the base of a symbol's digits, and the digit that means zero where values carry their sign. */
const BASES = [3, 3, 3, 3, 9, 9, 8, 8, 13, 13, 17];
const ZERO_DIGITS = [1, 1, 0, 0, 4, 4, 0, 0, 0, 0, 0];
/** Added to signed values to make them indexes. */
const SIGNED_BIAS = 4;

/** Symbols are repacked at five bits a value, first value lowest, so that the kernels need no division. */
const BOOKS: HuffmanTable[] = SPECTRUM_CODES.map((runs, i) =>
  buildCodeBook(runs, ROOT_BITS, (symbol) => {
    const bias = ZERO_DIGITS[i] ? SIGNED_BIAS - ZERO_DIGITS[i] : 0;
    let packed = 0;
    for (let left = i < 4 ? 4 : 2, rest = symbol; left > 0; left--, rest = Math.floor(rest / BASES[i])) {
      packed = (packed << 5) | ((rest % BASES[i]) + bias);
    }
    return packed;
  }),
);

export const dequantize = (value: number): number => value * Math.cbrt(Math.abs(value));

const SIGNED_LEVELS = Float64Array.from({ length: 9 }, (_, i) => dequantize(i - SIGNED_BIAS));
const TABULATED_MAGNITUDES = 1024;
/** Indexed by `magnitude << 1 | sign`, which spares the kernels an unpredictable branch for each sign. */
const LEVELS = Float64Array.from({ length: 2 * TABULATED_MAGNITUDES }, (_, i) =>
  dequantize(i & 1 ? -(i >> 1) : i >> 1),
);

function lookUp(entries: Int32Array, rootBits: number, window: number): number {
  const entry = entries[window >>> (32 - rootBits)];
  if ((entry & LINK) === 0) return entry;
  return entries[(entry >> 8) + ((window << rootBits) >>> (32 - (entry & 31)))] + rootBits;
}

function overrun(): never {
  throw new CorruptDataError('AAC: a frame is cut short');
}

/** Decodes and scales runs of quantised spectral values. */
export class SpectrumReader {
  /** A field, because passing a fraction to a call that is not inlined would allocate. */
  gain = 0.5;

  constructor(private readonly spectrum: Float32Array) {}

  read(bits: BitReader, book: number, start: number, end: number): void {
    const table = BOOKS[book - 1];
    if (book <= 2) this.readSignedQuads(bits, table, start, end);
    else if (book <= 4) this.readQuads(bits, table, start, end);
    else if (book <= 6) this.readSignedPairs(bits, table, start, end);
    else this.readPairs(bits, table, start, end);
  }

  private readSignedQuads(bits: BitReader, { entries, rootBits }: HuffmanTable, start: number, end: number): void {
    const { spectrum, gain } = this;
    const { view, length } = bits;
    let { position } = bits;
    for (let i = start; i < end; i += 4) {
      if (position >>> 3 > length) overrun();
      const entry = lookUp(entries, rootBits, view.getInt32(position >>> 3) << (position & 7));
      position += entry & 31;
      spectrum[i] = gain * (((entry >> 8) & 31) - SIGNED_BIAS);
      spectrum[i + 1] = gain * (((entry >> 13) & 31) - SIGNED_BIAS);
      spectrum[i + 2] = gain * (((entry >> 18) & 31) - SIGNED_BIAS);
      spectrum[i + 3] = gain * ((entry >> 23) - SIGNED_BIAS);
    }
    bits.position = position;
  }

  private readQuads(bits: BitReader, { entries, rootBits }: HuffmanTable, start: number, end: number): void {
    const { spectrum, gain } = this;
    const { view, length } = bits;
    let { position } = bits;
    for (let i = start; i < end; i += 4) {
      if (position >>> 3 > length) overrun();
      const window = view.getInt32(position >>> 3) << (position & 7);
      const entry = lookUp(entries, rootBits, window);
      const a = (entry >> 8) & 31;
      const b = (entry >> 13) & 31;
      const c = (entry >> 18) & 31;
      const d = entry >> 23;
      // Only a value above zero has a sign bit.
      let used = entry & 31;
      spectrum[i] = gain * LEVELS[(a << 1) | ((window << used) >>> 31)];
      used += -a >>> 31;
      spectrum[i + 1] = gain * LEVELS[(b << 1) | ((window << used) >>> 31)];
      used += -b >>> 31;
      spectrum[i + 2] = gain * LEVELS[(c << 1) | ((window << used) >>> 31)];
      used += -c >>> 31;
      spectrum[i + 3] = gain * LEVELS[(d << 1) | ((window << used) >>> 31)];
      position += used + (-d >>> 31);
    }
    bits.position = position;
  }

  private readSignedPairs(bits: BitReader, { entries, rootBits }: HuffmanTable, start: number, end: number): void {
    const { spectrum, gain } = this;
    const { view, length } = bits;
    let { position } = bits;
    for (let i = start; i < end; i += 2) {
      if (position >>> 3 > length) overrun();
      const entry = lookUp(entries, rootBits, view.getInt32(position >>> 3) << (position & 7));
      position += entry & 31;
      spectrum[i] = gain * SIGNED_LEVELS[(entry >> 8) & 31];
      spectrum[i + 1] = gain * SIGNED_LEVELS[entry >> 13];
    }
    bits.position = position;
  }

  private readPairs(bits: BitReader, { entries, rootBits }: HuffmanTable, start: number, end: number): void {
    const { spectrum, gain } = this;
    const { view, length } = bits;
    let { position } = bits;
    for (let i = start; i < end; i += 2) {
      if (position >>> 3 > length) overrun();
      const window = view.getInt32(position >>> 3) << (position & 7);
      const entry = lookUp(entries, rootBits, window);
      const a = (entry >> 8) & 31;
      const b = entry >> 13;
      let used = entry & 31;
      const signA = (window << used) >>> 31;
      used += -a >>> 31;
      const signB = (window << used) >>> 31;
      position += used + (-b >>> 31);
      spectrum[i] = gain * LEVELS[(a << 1) | signA];
      spectrum[i + 1] = gain * LEVELS[(b << 1) | signB];
      if (((a | b) & ESCAPE) === 0) continue;
      bits.position = position;
      if (a === ESCAPE) this.readEscape(bits, i, signA);
      if (b === ESCAPE) this.readEscape(bits, i + 1, signB);
      position = bits.position;
    }
    bits.position = position;
  }

  private readEscape(bits: BitReader, index: number, sign: number): void {
    const window = bits.peek(25) << 7;
    const prefix = Math.clz32(~window);
    if (prefix > 8) throw new CorruptDataError('AAC: a spectral value is too large');
    const magnitude = (16 << prefix) | ((window << (prefix + 1)) >>> (28 - prefix));
    bits.position += 2 * prefix + 5;
    // Written out: a call on the rare branch is never inlined, and would have both branches' results boxed.
    const level =
      magnitude < TABULATED_MAGNITUDES
        ? LEVELS[(magnitude << 1) | sign]
        : (1 - 2 * sign) * magnitude * Math.cbrt(magnitude);
    this.spectrum[index] = this.gain * level;
  }
}
