import { CorruptDataError } from '../../io/errors';

const HEADER_BYTES = 6;

/** A module as it lay in the Atari's memory: one block of a DOS binary file. */
export class ModuleImage {
  readonly bytes: Uint8Array;
  /** The first damage met that does not stop the module from playing. */
  fault: string | undefined;
  private readonly address: number;

  /** @param name The format's, for messages. */
  constructor(
    file: Uint8Array,
    readonly name: string,
  ) {
    const wordAt = (offset: number): number => file[offset] | (file[offset + 1] << 8);
    if (file.length < HEADER_BYTES || (wordAt(0) !== 0xffff && wordAt(0) !== 0)) {
      throw this.error('the file does not begin as an Atari module does');
    }
    this.address = wordAt(2);
    const length = wordAt(4) - this.address + 1;
    if (length <= 0) throw this.error('the module ends before it starts');
    this.bytes = file.subarray(HEADER_BYTES, HEADER_BYTES + length);
    if (this.bytes.length < length) this.report('the module is cut short');
  }

  error(cause: string): CorruptDataError {
    return new CorruptDataError(`${this.name}: ${cause}`);
  }

  report(cause: string): void {
    this.fault ??= `${this.name}: ${cause}`;
  }

  requireBytes(count: number): void {
    if (this.bytes.length < count) throw this.error('the module is too short to hold a song');
  }

  list(offset: number, count: number): number[] {
    return Array.from(this.bytes.subarray(offset, offset + count));
  }

  /** The offset named by an address whose halves lie at the two given offsets. It may be outside the module. */
  pointer(lowOffset: number, highOffset: number): number {
    return this.bytes[lowOffset] + 256 * this.bytes[highOffset] - this.address;
  }
}
