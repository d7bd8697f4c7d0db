import type { BitReader } from './bit-reader';

/** Points a bit reader at `packet[start…start + length)`, XORed with a repeating big-endian word. */
export function loadUnmasked(bits: BitReader, packet: Uint8Array, start: number, length: number, mask: number): void {
  bits.load(packet);
  const { bytes } = bits;
  for (let i = 0; i < length; i++) bytes[i] = packet[start + i] ^ (mask >>> (24 - 8 * (i & 3)));
  bytes.fill(0, length, packet.length);
  bits.length = length;
}
