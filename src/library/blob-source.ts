import type { ByteSource } from '../io/byte-source';
import { MediaError } from '../io/errors';
import { errorName } from './failures';

/** Only workers have it. */
declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

/**
 * In a worker a read blocks, because Firefox makes an awaited one wait for the page's thread.
 * @param isConcurrent Awaits all the same, so that many files can be read at once.
 */
export function blobSource(blob: Blob, isConcurrent = false): ByteSource {
  const reader = !isConcurrent && typeof FileReaderSync !== 'undefined' ? new FileReaderSync() : undefined;
  return {
    size: blob.size,
    async read(offset, length) {
      if (length <= 0 || offset >= blob.size) return new Uint8Array(0);
      const part = offset === 0 && length >= blob.size ? blob : blob.slice(offset, offset + length);
      try {
        return new Uint8Array(reader ? reader.readAsArrayBuffer(part) : await part.arrayBuffer());
      } catch (error) {
        const isGone = errorName(error) === 'NotFoundError';
        throw new MediaError(
          'unreadable',
          isGone ? 'the file is no longer there' : 'the file has changed or cannot be read',
        );
      }
    },
  };
}
