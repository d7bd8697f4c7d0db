import { LIMITS } from '../../io/limits';
import { syncsafeAt } from './header';

/** A frame as it is stored: its body may still be unsynchronised or compressed. */
export interface StoredFrame {
  id: string;
  /** The second flag byte, which tells how the body is stored. */
  format: number;
  body: Uint8Array;
}

const isCapital = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;
const isIdByte = (byte: number): boolean => isCapital(byte) || (byte >= 0x30 && byte <= 0x39);

/** Cuts a tag's body into frames, whatever their writer believed about sizes. */
export class FrameWalker {
  private readonly headerBytes: number;
  /** Where the zeros at the end begin, once that has been needed. */
  private paddingStart: number | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly version: number,
  ) {
    this.headerBytes = version === 2 ? 6 : 10;
  }

  frames(start: number): StoredFrame[] {
    const { bytes, headerBytes } = this;
    const frames: StoredFrame[] = [];
    let offset = start;
    for (let step = 0; step < LIMITS.tagFields.most && offset + headerBytes <= bytes.length; step++) {
      if (!this.hasIdAt(offset)) {
        offset = this.findFrame(offset + 1);
        continue;
      }
      const bodyStart = offset + headerBytes;
      const id = this.idAt(offset);
      const confirmed = this.confirmedEnd(offset);
      const end = confirmed ?? Math.min(this.statedEnd(offset, true), bytes.length);
      // Either the size is too large or rubbish follows. A sound frame that starts inside this one settles it.
      const next = confirmed === undefined || this.isDeepInPadding(end) ? this.findFrame(bodyStart, end) : end;
      // Bytes after a picture do no harm, while a false match inside it would cut it short.
      const isPicture = id.endsWith('PIC');
      frames.push({
        id,
        format: this.version === 2 ? 0 : bytes[offset + 9],
        body: bytes.subarray(bodyStart, isPicture ? end : next),
      });
      offset = next;
    }
    return frames;
  }

  hasIdAt(offset: number): boolean {
    const { bytes } = this;
    if (!(isCapital(bytes[offset]) && isIdByte(bytes[offset + 1]) && isIdByte(bytes[offset + 2]))) return false;
    // iTunes has written version 2.2's three letters into later tags.
    const last = bytes[offset + 3];
    return this.version === 2 || isIdByte(last) || last === 0 || last === 0x20;
  }

  private idAt(offset: number): string {
    const { bytes } = this;
    return this.version > 2 && isIdByte(bytes[offset + 3])
      ? String.fromCharCode(bytes[offset], bytes[offset + 1], bytes[offset + 2], bytes[offset + 3])
      : String.fromCharCode(bytes[offset], bytes[offset + 1], bytes[offset + 2]);
  }

  /** @param isRightful False for the other version's way of storing the size, which many writers used by mistake. */
  private statedEnd(offset: number, isRightful: boolean): number {
    const { bytes, version } = this;
    const bodyStart = offset + this.headerBytes;
    if (version === 2) return bodyStart + ((bytes[offset + 3] << 16) | (bytes[offset + 4] << 8) | bytes[offset + 5]);
    const plain =
      bytes[offset + 4] * 2 ** 24 + ((bytes[offset + 5] << 16) | (bytes[offset + 6] << 8) | bytes[offset + 7]);
    const isSyncsafe = (version === 4) === isRightful && (plain & 0x80808080) === 0;
    return bodyStart + (isSyncsafe ? syncsafeAt(bytes, offset + 4) : plain);
  }

  /** The frame's end, if another frame or the padding is found there. */
  private confirmedEnd(offset: number): number | undefined {
    const rightful = this.statedEnd(offset, true);
    if (this.isBoundary(rightful)) return rightful;
    const mistaken = this.statedEnd(offset, false);
    return this.isBoundary(mistaken) ? mistaken : undefined;
  }

  /** Further in than a text's closing zeros explain. */
  private isDeepInPadding(offset: number): boolean {
    return this.bytes[offset - 3] === 0 && !this.hasIdAt(offset) && offset - this.contentEnd() > 3;
  }

  private isBoundary(offset: number): boolean {
    const { length } = this.bytes;
    if (offset > length) return false;
    return (this.hasIdAt(offset) && this.statedEnd(offset, true) <= length) || offset >= this.contentEnd();
  }

  private findFrame(from: number, limit = this.bytes.length): number {
    const { bytes, version } = this;
    const last = Math.min(limit, this.contentEnd());
    for (let offset = from; offset < last; offset++) {
      if (!this.hasIdAt(offset) || bytes[offset + (version === 2 ? 3 : 4)] !== 0) continue;
      const end = this.confirmedEnd(offset);
      if (end !== undefined && end > offset + this.headerBytes) return offset;
    }
    return limit;
  }

  private contentEnd(): number {
    if (this.paddingStart === undefined) {
      const { bytes } = this;
      let end = bytes.length;
      while (end > 0 && bytes[end - 1] === 0) end--;
      this.paddingStart = end;
    }
    return this.paddingStart;
  }
}
