import { latin1, viewOf } from './bytes';
import { CorruptDataError } from './errors';

/** Reads the fields of a header in order. Running past the end is a CorruptDataError. */
export class ByteReader {
  offset = 0;
  private readonly view: DataView;

  /** @param what Names the structure in errors, such as "WAV: the fmt chunk". */
  constructor(
    private readonly data: Uint8Array,
    private readonly what: string,
  ) {
    this.view = viewOf(data);
  }

  get remaining(): number {
    return this.data.length - this.offset;
  }

  skip(length: number): void {
    this.advance(length);
  }

  /** A view, not a copy. */
  bytes(length: number): Uint8Array {
    return this.data.subarray(this.advance(length), this.offset);
  }

  ascii(length: number): string {
    return latin1(this.bytes(length));
  }

  u8(): number {
    return this.view.getUint8(this.advance(1));
  }

  u16le(): number {
    return this.view.getUint16(this.advance(2), true);
  }

  u16be(): number {
    return this.view.getUint16(this.advance(2));
  }

  u32le(): number {
    return this.view.getUint32(this.advance(4), true);
  }

  u32be(): number {
    return this.view.getUint32(this.advance(4));
  }

  i16le(): number {
    return this.view.getInt16(this.advance(2), true);
  }

  i32be(): number {
    return this.view.getInt32(this.advance(4));
  }

  f64be(): number {
    return this.view.getFloat64(this.advance(8));
  }

  u24le(): number {
    return this.u16le() + this.u8() * 0x10000;
  }

  u24be(): number {
    return this.u8() * 0x10000 + this.u16be();
  }

  /** Exact up to 2^53. */
  u64le(): number {
    return this.u32le() + this.u32le() * 2 ** 32;
  }

  /** Exact up to 2^53. */
  u64be(): number {
    return this.u32be() * 2 ** 32 + this.u32be();
  }

  private advance(length: number): number {
    const start = this.offset;
    if (!(length >= 0 && start >= 0 && length <= this.remaining))
      throw new CorruptDataError(`${this.what} is cut short`);
    this.offset += length;
    return start;
  }
}
