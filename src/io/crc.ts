import { viewOf } from './bytes';

const SLICES = 8;

/** What a word's four bytes contribute, by the slices from `base` on: the lowest byte takes the first of them. */
function effectOf(table: Int32Array, base: number, word: number): number {
  return (
    table[base + (word & 255)] ^
    table[base + 256 + ((word >>> 8) & 255)] ^
    table[base + 512 + ((word >>> 16) & 255)] ^
    table[base + 768 + (word >>> 24)]
  );
}

/** A table-driven checksum of 8 to 32 bits. Callers apply their format's first value and final inversion. */
export class Crc {
  /** A slice holds the effect of a byte followed by 0 to 7 zero bytes, which lets `update` take two words at a time. */
  private readonly table = new Int32Array(256 * SLICES);
  /** As an argument or a result of the long `take`, a full word would be boxed. */
  private readonly register = new Int32Array(1);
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
        // A reflected word's lowest byte comes first, and so has the most zeros after it.
        this.table[(isReflected ? SLICES - 1 - slice : slice) * 256 + byte] = crc;
      }
    }
  }

  /** Continues `previous` over `view[start…end)`. The result is unsigned. */
  update(previous: number, view: DataView, start: number, end: number): number {
    this.register[0] = previous << this.shift;
    this.take(view, start, end);
    return this.register[0] >>> this.shift;
  }

  private take(view: DataView, start: number, end: number): void {
    const { table } = this;
    let crc = this.register[0];
    let i = start;
    if (this.isReflected) {
      for (; i < end - 7; i = (i + 8) | 0) {
        crc =
          effectOf(table, 0, crc ^ view.getInt32(i, true)) ^ effectOf(table, 1024, view.getInt32((i + 4) | 0, true));
      }
      for (; i < end; i++) crc = (crc >>> 8) ^ table[1792 + ((crc ^ view.getUint8(i)) & 255)];
    } else {
      for (; i < end - 7; i = (i + 8) | 0) {
        crc = effectOf(table, 1024, crc ^ view.getInt32(i)) ^ effectOf(table, 0, view.getInt32((i + 4) | 0));
      }
      for (; i < end; i++) crc = (crc << 8) ^ table[(crc >>> 24) ^ view.getUint8(i)];
    }
    this.register[0] = crc;
  }

  of(bytes: Uint8Array, first = 0): number {
    return this.update(first, viewOf(bytes), 0, bytes.length);
  }
}
