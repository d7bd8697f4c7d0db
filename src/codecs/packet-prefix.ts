import { viewOf } from '../io/bytes';

/** Puts what only the container knows, such as a frame's length, in front of a packet as little-endian words. */
export function withPrefix(words: ArrayLike<number>, data: Uint8Array = new Uint8Array(0)): Uint8Array {
  const packet = new Uint8Array(4 * words.length + data.length);
  const view = viewOf(packet);
  for (let i = 0; i < words.length; i++) view.setInt32(4 * i, words[i], true);
  packet.set(data, 4 * words.length);
  return packet;
}
