// Writes AAC-LC channels of random but valid content, which reaches syntax that encoders seldom use.
import { SCALEFACTOR_CODE, SPECTRUM_CODES } from '../../../../src/codecs/aac/core/tables';

const LARGEST_VALUES = [1, 1, 2, 2, 4, 4, 7, 7, 12, 12, 16];
const NEXT_SEQUENCES = [
  [0, 0, 1],
  [2, 2, 3],
  [2, 3, 3],
  [0, 0, 1],
];

export function nextWindows(random, previousSequence, tables) {
  const sequence = NEXT_SEQUENCES[previousSequence][random(0, 2)];
  const isShort = sequence === 2;
  const grouping = random(0, 127);
  const groups = isShort ? `1${grouping.toString(2).padStart(7, '0')}`.replaceAll('0', ' 1').split(' ') : ['1'];
  const { edges, count } = isShort ? tables.short : tables.long;
  return { sequence, isShort, grouping, groupSizes: groups.map((group) => group.length), edges, count };
}

export function writeWindows(bits, random, { sequence, isShort, grouping, count }) {
  bits.put(0, 1, sequence, 2, random(0, 1), 1);
  if (isShort) bits.put(count, 4, grouping, 7);
  else bits.put(count, 6, 0, 1);
}

function writeValues(bits, random, book, count) {
  const largest = LARGEST_VALUES[book - 1];
  const isSigned = [1, 2, 5, 6].includes(book);
  const size = book <= 4 ? 4 : 2;
  for (let i = 0; i < count; i += size) {
    const digits = Array.from({ length: size }, () => random(0, isSigned ? 2 * largest : largest));
    bits.code(
      SPECTRUM_CODES[book - 1],
      digits.reduce((sum, digit) => sum * ((isSigned ? 2 : 1) * largest + 1) + digit),
    );
    if (isSigned) continue;
    for (const digit of digits) if (digit > 0) bits.put(random(0, 1), 1);
    for (const digit of digits) {
      const prefix = random(0, 2);
      if (digit === 16) bits.put(-2, prefix + 1, random(0, (16 << prefix) - 1), prefix + 4);
    }
  }
}

function writeTns(bits, random, isShort) {
  for (let window = 0; window < (isShort ? 8 : 1); window++) {
    const [order, resolution] = [random(1, 4), random(0, 1)];
    bits.put(1, isShort ? 1 : 2, resolution, 1, random(4, 15), isShort ? 4 : 6, order, isShort ? 3 : 5);
    bits.put(random(0, 1), 1, 1, 1);
    for (let i = 0; i < order; i++) bits.put(random(-2, 1), 2 + resolution);
  }
}

/** individual_channel_stream(). The upper bands use the small books, to keep frames short. */
export function writeChannel(bits, random, windows, { isCommon = false, hasIntensity = false } = {}) {
  const { isShort, groupSizes, edges, count } = windows;
  bits.put(160, 8);
  if (!isCommon) writeWindows(bits, random, windows);
  const pickBook = (band) =>
    hasIntensity && random(0, 4) === 0 ? random(14, 15) : random(1, band < count / 3 ? 11 : 2);
  const books = groupSizes.map(() => Array.from({ length: count }, (_, band) => pickBook(band)));
  for (const book of books.flat()) bits.put(book, 4, 1, isShort ? 3 : 5);
  const levels = [0, 0];
  for (const book of books.flat()) {
    const [kind, level] = [Number(book > 11), random(-8, 0) - (book === 11 ? 12 : 0) + (book > 11 ? 8 : -8)];
    bits.code(SCALEFACTOR_CODE, level - levels[kind]);
    levels[kind] = level;
  }
  const [hasPulses, hasTns] = [!isShort && !hasIntensity && random(0, 1), random(0, 1)];
  bits.put(hasPulses, 1);
  if (hasPulses)
    bits.put(1, 2, random(0, 9), 6, random(0, 31), 5, random(0, 15), 4, random(1, 31), 5, random(0, 15), 4);
  bits.put(hasTns, 1);
  if (hasTns) writeTns(bits, random, isShort);
  bits.put(0, 1);
  groupSizes.forEach((size, group) =>
    books[group].forEach(
      (book, band) => book <= 11 && writeValues(bits, random, book, size * (edges[band + 1] - edges[band])),
    ),
  );
}
