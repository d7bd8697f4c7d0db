/**
 * Tells how many frames a packet decodes to, without decoding it; 0 if it cannot be decoded.
 * Packets are given in order, because a packet's length may depend on the one before it.
 */
export type PacketTimer = (packet: Uint8Array) => number;
