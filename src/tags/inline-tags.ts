import { hasSignature } from '../io/bytes';
import { ID3V1_BYTES } from './id3v1';
import { ID3V2_HEADER_BYTES, readId3v2Header } from './id3v2/header';

/** Joined files and streaming segments keep their tags between the frames. The length of the one at `at`, or 0. */
export function inlineTagBytes(bytes: Uint8Array, at: number): number {
  if (hasSignature(bytes, 'TAG', at)) return ID3V1_BYTES;
  if (!hasSignature(bytes, 'ID3', at)) return 0;
  const header = bytes.subarray(at, at + ID3V2_HEADER_BYTES);
  // Damage that spells "ID3" must not swallow the frames after it.
  return header.subarray(6).some((byte) => byte > 0x7f) ? 0 : (readId3v2Header(header)?.totalBytes ?? 0);
}
