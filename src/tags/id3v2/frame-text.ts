import { decodeText } from '../../io/text';
import type { TagText } from '../tag-block';
import { legacyText, utf8Text } from '../tag-text';

const LATIN_1 = 0;
const UTF_16 = 1;
const UTF_16_BE = 2;
const UTF_8 = 3;

/** Reads the NUL-ended strings of a frame whose first byte names their encoding. */
export class FrameText {
  offset: number;
  private readonly encoding: number;
  /** A string without a byte-order mark follows the one before it. */
  private isBigEndian: boolean | undefined;

  constructor(private readonly body: Uint8Array) {
    // Some writers leave the encoding byte out.
    const hasEncoding = body[0] <= UTF_8;
    this.encoding = hasEncoding ? body[0] : LATIN_1;
    this.offset = hasEncoding ? 1 : 0;
    if (this.encoding === UTF_16_BE) this.isBigEndian = true;
  }

  get isAtEnd(): boolean {
    return this.offset >= this.body.length;
  }

  next(): TagText {
    if (this.encoding === UTF_16 || this.encoding === UTF_16_BE) return this.nextUtf16();
    const bytes = this.nextBytes();
    return this.encoding === UTF_8 ? utf8Text(bytes) : legacyText(bytes);
  }

  /** A string that names something, and so cannot wait for the guess. */
  nextName(): string {
    const text = this.next();
    return typeof text === 'string' ? text : decodeText(text, 'latin1');
  }

  /** A string of single bytes, whatever the frame's encoding. */
  nextBytes(): Uint8Array {
    const { body, offset } = this;
    const nul = body.indexOf(0, offset);
    const end = nul < 0 ? body.length : nul;
    this.offset = end + 1;
    return body.subarray(offset, end);
  }

  private nextUtf16(): string {
    const { body } = this;
    let start = this.offset;
    let end = start;
    while (end + 1 < body.length && (body[end] | body[end + 1]) !== 0) end += 2;
    this.offset = end + 2;
    for (; start < end; start += 2) {
      const mark = (body[start] << 8) | body[start + 1];
      if (mark !== 0xfeff && mark !== 0xfffe) break;
      this.isBigEndian = mark === 0xfeff;
    }
    if (start === end) return '';
    const isBigEndian = this.isBigEndian ?? (body[start] === 0 && body[end - 1] !== 0);
    return decodeText(body.subarray(start, end), isBigEndian ? 'utf-16be' : 'utf-16le');
  }
}
