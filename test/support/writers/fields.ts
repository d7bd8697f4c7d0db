// Small helpers for the writers of ASF, RealMedia and their codecs.
import { Bits } from './aac/bits';

/** Pairs of a value and its width in bytes, most significant byte first. */
export function be(...fields) {
  const bytes = [];
  for (let i = 0; i < fields.length; i += 2) {
    for (let place = fields[i + 1] - 1; place >= 0; place--) bytes.push(Math.floor(fields[i] / 256 ** place) % 256);
  }
  return Buffer.from(bytes);
}

/** The same, least significant byte first. */
export const le = (...fields) =>
  Buffer.concat(fields.flatMap((value, i) => (i % 2 ? [] : be(value, fields[i + 1]).reverse())));

/** Strings count as one byte a character. */
export const cat = (...parts) =>
  Buffer.concat(parts.flat().map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const pieces = (bytes, size) =>
  times(Math.ceil(bytes.length / size), (i) => bytes.subarray(i * size, (i + 1) * size));

/** The code of one leaf of a code book that lists its leaves in order. */
export function leaf({ lengths }, index) {
  const covered = lengths.slice(0, index).reduce((sum, length) => sum + 2 ** -length, 0);
  return new Bits().put(covered * 2 ** lengths[index], lengths[index]);
}

export const code = (book, symbol) => leaf(book, book.symbols.indexOf(symbol));

export const padded = (bytes, size, filler = 0) => cat(bytes, Buffer.alloc(size - bytes.length, filler));
export const masked = (bytes, mask) => bytes.map((byte, i) => byte ^ (mask >>> (24 - 8 * (i % 4))));
