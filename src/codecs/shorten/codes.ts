import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { readUnary } from '../rice';

/** Commands 0 to 3 are blocks predicted by a polynomial of that order. */
export const Command = { quit: 4, blockSize: 5, shift: 6, linear: 7, silence: 8, verbatim: 9 } as const;

export function damagedStream(): CorruptDataError {
  return new CorruptDataError('Shorten: the audio data is damaged');
}

export function readUnsigned(bits: BitReader, width: number): number {
  return readUnary(bits) * (1 << width) + bits.readLong(width);
}

/** A number that brings its own width, except in version 0. */
export function readNumber(bits: BitReader, version: number, widthInVersion0: number): number {
  const width = version === 0 ? widthInVersion0 : readUnsigned(bits, 2);
  if (width > 30) throw damagedStream();
  return readUnsigned(bits, width);
}

export const readCommand = (bits: BitReader): number => readUnsigned(bits, 2);
export const readVerbatimLength = (bits: BitReader): number => readUnsigned(bits, 5);
export const readVerbatimByte = (bits: BitReader): number => readUnsigned(bits, 8);
