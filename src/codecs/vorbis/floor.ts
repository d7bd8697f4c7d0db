import type { LsbBitReader } from '../../io/lsb-bit-reader';

/** The spectral envelope. It is read before the residue and applied after it, so it remembers a curve per channel. */
export interface Floor {
  /** Returns false if the channel is silent in this block. */
  read(bits: LsbBitReader, channel: number): boolean;
  /** Multiplies the first `size` coefficients by the channel's curve. */
  apply(channel: number, spectrum: Float32Array, size: number): void;
}
