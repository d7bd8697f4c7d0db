import { BitReader } from './bit-reader';

/** Reads bits least significant first, as Vorbis, WavPack and TTA pack them. */
export class LsbBitReader extends BitReader {
  /** The next 25 or more bits, at the bottom of a 32-bit word. */
  override window(): number {
    const byte = this.position >>> 3;
    return byte < this.length ? this.view.getInt32(byte, true) >> (this.position & 7) : 0;
  }

  override peek(count: number): number {
    return this.window() & ((1 << count) - 1);
  }

  override readLong(count: number): number {
    return count <= 25 ? this.read(count) : this.read(25) + this.read(count - 25) * 2 ** 25;
  }
}
