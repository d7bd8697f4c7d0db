import { CorruptDataError } from './errors';
import { withinLimit } from './limits';

export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes only at the end of the source. The result may be shared: never write to it. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

/** The part of `source` from `start` to `end`, with offsets counted from `start`. */
export function sliceSource(source: ByteSource, start: number, end: number): ByteSource {
  const size = Math.max(0, Math.min(end, source.size) - start);
  if (start === 0 && size === source.size) return source;
  return { size, read: (offset, length) => source.read(start + offset, Math.max(0, Math.min(length, size - offset))) };
}

/** @param what Names the structure in the error, such as "WAV: the fmt chunk". */
export async function readExactly(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
): Promise<Uint8Array> {
  if (!(offset >= 0 && length >= 0 && offset + length <= source.size)) {
    throw new CorruptDataError(`${what} is cut short`, offset);
  }
  return source.read(offset, length);
}

/** For modules and chip tunes, the only files that are held in memory. */
export async function readWholeFile(source: ByteSource): Promise<Uint8Array> {
  return source.read(0, withinLimit('wholeFileBytes', source.size));
}
