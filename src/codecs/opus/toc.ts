// The first byte of a packet, its table of contents (RFC 6716 section 3.1).

export const OPUS_RATE = 48000;
/** 120 ms. */
export const LONGEST_PACKET_FRAMES = 5760;

export type Mode = 'silk' | 'hybrid' | 'celt';

/** Narrow, medium, wide, super-wide and full band. */
export type Bandwidth = 0 | 1 | 2 | 3 | 4;

export interface Configuration {
  mode: Mode;
  bandwidth: Bandwidth;
  /** The length of one Opus frame at 48 kHz. */
  frames: number;
}

function configurations(mode: Mode, bandwidths: Bandwidth[], lengths: number[]): Configuration[] {
  return bandwidths.flatMap((bandwidth) => lengths.map((frames) => ({ mode, bandwidth, frames })));
}

const CONFIGURATIONS = [
  ...configurations('silk', [0, 1, 2], [480, 960, 1920, 2880]),
  ...configurations('hybrid', [3, 4], [480, 960]),
  ...configurations('celt', [0, 2, 3, 4], [120, 240, 480, 960]),
];

export const configurationOf = (toc: number): Configuration => CONFIGURATIONS[toc >> 3];
export const channelsOf = (toc: number): number => (toc & 4 ? 2 : 1);

/** The number of Opus frames in the packet that starts at `start`; 0 if it is invalid. */
export function frameCountAt(packet: Uint8Array, start: number): number {
  if (start >= packet.length) return 0;
  const code = packet[start] & 3;
  if (code < 3) return code === 0 ? 1 : 2;
  const count = start + 1 < packet.length ? packet[start + 1] & 63 : 0;
  return count * configurationOf(packet[start]).frames <= LONGEST_PACKET_FRAMES ? count : 0;
}

/** A packet's length at 48 kHz; 0 if it is invalid. */
export function opusPacketFrames(packet: Uint8Array): number {
  return packet.length === 0 ? 0 : frameCountAt(packet, 0) * configurationOf(packet[0]).frames;
}
