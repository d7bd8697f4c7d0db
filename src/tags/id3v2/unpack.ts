import { Unzlib } from 'fflate';
import { concatBytes } from '../../io/bytes';
import type { StoredFrame } from './frames';
import type { Id3v2Header } from './header';

/** Deflate expands about a thousandfold at most, so steps of this size overshoot the allowance by little. */
const INFLATE_STEP_BYTES = 1024;

const FORMAT_FLAGS = {
  3: { compressed: 0x80, encrypted: 0x40, grouped: 0x20, unsynchronised: 0, hasLength: 0x80 },
  4: { compressed: 0x08, encrypted: 0x04, grouped: 0x40, unsynchronised: 0x02, hasLength: 0x01 },
};

/** Drops the zero that was put after each 0xFF to keep old players from taking the tag for audio. */
export function resynchronise(bytes: Uint8Array): Uint8Array {
  const restored = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    restored[length++] = byte;
    if (byte === 0xff && bytes[i + 1] === 0) i++;
  }
  return restored.subarray(0, length);
}

/** Undoes the ways in which one tag's frames are stored. */
export class FrameUnpacker {
  /** @param allowance How many bytes all the tag's compressed frames together may grow to. */
  constructor(
    private readonly header: Id3v2Header,
    private allowance: number,
  ) {}

  /** Undefined for a frame that is encrypted, damaged or too large. */
  unpack({ format, body }: StoredFrame): Uint8Array | undefined {
    const { version, isUnsynchronised } = this.header;
    const flags = FORMAT_FLAGS[version === 4 ? 4 : 3];
    if (format & flags.encrypted) return undefined;
    const needsResync = format & flags.unsynchronised || (version === 4 && isUnsynchronised);
    const plain = needsResync ? resynchronise(body) : body;
    const prefixBytes = (format & flags.grouped ? 1 : 0) + (format & flags.hasLength ? 4 : 0);
    const content = prefixBytes > 0 ? plain.subarray(prefixBytes) : plain;
    return format & flags.compressed ? this.inflate(content) : content;
  }

  private inflate(packed: Uint8Array): Uint8Array | undefined {
    const parts: Uint8Array[] = [];
    const stream = new Unzlib((part) => {
      parts.push(part);
      this.allowance -= part.length;
    });
    try {
      for (let start = 0; start < packed.length && this.allowance >= 0; start += INFLATE_STEP_BYTES) {
        const end = start + INFLATE_STEP_BYTES;
        stream.push(packed.subarray(start, end), end >= packed.length);
      }
    } catch {
      return undefined;
    }
    return this.allowance >= 0 ? concatBytes(parts) : undefined;
  }
}
