import { viewOf } from './bytes';

const SLICES = 4;

/** A table-driven checksum of 8 to 32 bits. Callers apply their format's first value and final inversion. */
export class Crc {
  /** Slice `n` holds the effect of a byte followed by `n` zero bytes, which lets `update` take a word at a time. */
  private readonly table = new Int32Array(256 * SLICES);
  private readonly shift: number;

  /** @param polynomial Already bit-reversed if `isReflected`. */
  constructor(
    width: number,
    polynomial: number,
    private readonly isReflected = false,
  ) {
    this.shift = isReflected ? 0 : 32 - width;
    const aligned = polynomial << this.shift;
    for (let byte = 0; byte < 256; byte++) {
      let crc = isReflected ? byte : byte << 24;
      for (let slice = 0; slice < SLICES; slice++) {
        for (let bit = 0; bit < 8; bit++) {
          crc = isReflected ? (crc >>> 1) ^ (-(crc & 1) & aligned) : (crc << 1) ^ ((crc >> 31) & aligned);
        }
        this.table[slice * 256 + byte] = crc;
      }
    }
  }

  /** Continues `previous` over `view[start…end)`. The result is unsigned. */
  update(previous: number, view: DataView, start: number, end: number): number {
    const { table } = this;
    let crc = previous << this.shift;
    let i = start;
    if (this.isReflected) {
      for (; i + 4 <= end; i += 4) {
        crc ^= view.getInt32(i, true);
        crc =
          table[768 + (crc & 255)] ^
          table[512 + ((crc >>> 8) & 255)] ^
          table[256 + ((crc >>> 16) & 255)] ^
          table[crc >>> 24];
      }
      for (; i < end; i++) crc = (crc >>> 8) ^ table[(crc ^ view.getUint8(i)) & 255];
    } else {
      for (; i + 4 <= end; i += 4) {
        crc ^= view.getInt32(i);
        crc =
          table[768 + (crc >>> 24)] ^
          table[512 + ((crc >>> 16) & 255)] ^
          table[256 + ((crc >>> 8) & 255)] ^
          table[crc & 255];
      }
      for (; i < end; i++) crc = (crc << 8) ^ table[(crc >>> 24) ^ view.getUint8(i)];
    }
    return crc >>> this.shift;
  }

  of(bytes: Uint8Array, first = 0): number {
    return this.update(first, viewOf(bytes), 0, bytes.length);
  }
}
