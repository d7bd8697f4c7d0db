import { PaddedBuffer } from './padded-buffer';

/**
 * Reads bits, most significant first. Past the end it gives zeros: check `bitsLeft` once a block, not once a field.
 * A hot loop may keep `position` in a local and load words from `view` itself.
 */
export class BitReader extends PaddedBuffer {
  /** In bits. */
  position = 0;

  constructor(data?: Uint8Array) {
    super();
    if (data) this.load(data);
  }

  override load(data: Uint8Array): void {
    super.load(data);
    this.position = 0;
  }

  /** Negative after an overrun. */
  get bitsLeft(): number {
    return this.length * 8 - this.position;
  }

  /** The next 25 or more bits, at the top of a 32-bit word. */
  window(): number {
    const byte = this.position >>> 3;
    return byte < this.length ? this.view.getInt32(byte) << (this.position & 7) : 0;
  }

  /** 0 to 25 bits. Two shifts, because one by 32 would shift by 0. */
  peek(count: number): number {
    // Not through `window`: Chromium boxes a full word whenever that call is not inlined.
    const byte = this.position >>> 3;
    return byte < this.length ? ((this.view.getInt32(byte) << (this.position & 7)) >>> 1) >>> (31 - count) : 0;
  }

  /** 0 to 25 bits. */
  read(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }

  /** 0 to 50 bits. */
  readLong(count: number): number {
    return count <= 25 ? this.read(count) : this.read(count - 25) * 2 ** 25 + this.read(25);
  }

  /** 0 to 32 bits of two's complement. */
  readSigned(count: number): number {
    return (this.readLong(count) << (32 - count)) >> (32 - count);
  }

  readFlag(): boolean {
    return this.read(1) === 1;
  }

  skip(count: number): void {
    this.position += count;
  }

  alignToByte(): void {
    this.position = (this.position + 7) & ~7;
  }
}
