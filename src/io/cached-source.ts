import type { ByteSource } from './byte-source';
import { CorruptDataError } from './errors';

const WINDOW_BYTES = 64 * 1024;
const KEPT_WINDOWS = 4;

interface Window {
  start: number;
  bytes: Uint8Array;
}

/** Serves small reads from a few recent windows: a browser charges milliseconds for a read of any size. */
export function cachedSource(source: ByteSource): ByteSource {
  const { size } = source;
  const windows: Window[] = [];

  async function read(offset: number, length: number): Promise<Uint8Array> {
    if (!(offset >= 0 && length >= 0)) throw new CorruptDataError('a size or offset in the file is impossible');
    const end = Math.min(size, offset + length);
    if (end <= offset) return new Uint8Array(0);
    let window = windows.find(({ start, bytes }) => start <= offset && end <= start + bytes.length);
    if (!window) {
      if (length > WINDOW_BYTES) return source.read(offset, end - offset);
      // Tags at the end of a file are read backwards, so the last window starts early.
      const start = Math.max(0, Math.min(offset, size - WINDOW_BYTES));
      window = { start, bytes: await source.read(start, Math.min(WINDOW_BYTES, size - start)) };
      if (windows.unshift(window) > KEPT_WINDOWS) windows.pop();
    }
    return window.bytes.subarray(offset - window.start, end - window.start);
  }

  return { size, read };
}
