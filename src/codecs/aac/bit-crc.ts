import type { BitReader } from '../../io/bit-reader';

/** A checksum over runs of bits that need not start or end on a byte. It goes bit by bit, so only `verify` uses it. */
export class BitCrc {
  value = 0;

  constructor(
    private readonly width: number,
    private readonly polynomial: number,
  ) {}

  /** Takes the bits from `start` to `end`, cut or padded with zeros to `count`. */
  add({ bytes }: BitReader, start: number, end: number, count = end - start): void {
    const { width, polynomial } = this;
    let crc = this.value;
    for (let i = start; i < start + count; i++) {
      const bit = i < end ? (bytes[i >> 3] >> (7 - (i & 7))) & 1 : 0;
      crc = ((crc << 1) ^ (-((crc >> (width - 1)) ^ bit) & polynomial)) & ((1 << width) - 1);
    }
    this.value = crc;
  }
}
