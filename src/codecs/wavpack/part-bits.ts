import { LsbBitReader } from '../../io/lsb-bit-reader';
import { type BlockParts, damagedBlock } from './block-format';

/** Reads one part of a block where it lies. The packet must have a word of padding after it. */
export class PartBits extends LsbBitReader {
  open(parts: BlockParts, id: number): void {
    this.view = parts.view;
    this.position = 8 * parts.start(id);
    this.length = parts.start(id) + parts.length(id);
  }

  /** A run of ones and its closing zero. Runs of over 24 are cut there. */
  readOnes(): number {
    const window = this.window() & 0xffffff;
    const run = 31 - Math.clz32(~window & (window + 1));
    this.position += run < 24 ? run + 1 : run;
    return run;
  }

  /** Elias gamma: the number of bits in unary, then those below the top one. */
  readCount(): number {
    let width = this.readOnes();
    if (width === 24) width += this.readOnes();
    if (width > 31) throw damagedBlock();
    return width < 2 ? width : this.readLong(width - 1) | (1 << (width - 1));
  }

  /** Truncated binary from 0 to `most`: the low values are a bit shorter. */
  readUpTo(most: number): number {
    if (most === 0) return 0;
    const width = 31 - Math.clz32(most);
    const shortCodes = ((2 << width) - 1 - most) | 0;
    if (width > 24) {
      const code = this.readLong(width) | 0;
      return code < shortCodes ? code : (2 * code - shortCodes + this.read(1)) | 0;
    }
    // Branch-free, because either length is about as likely.
    const window = this.window();
    const code = window & ((1 << width) - 1);
    const isLong = (shortCodes - 1 - code) >> 31;
    this.position += width - isLong;
    return code + (isLong & (code - shortCodes + ((window >> width) & 1)));
  }
}
