// Which quantisers each subband may use: ISO/IEC 11172-3 table B.2 and ISO/IEC 13818-3 table B.1.
import { channelsOf, isMpeg1, layerOf, sampleRateOf, samplesPerFrame } from './frame-header';

/** For each subband, the number of quantiser levels that each allocation code stands for. */
export type AllocationTable = readonly Int32Array[];

/** 2^n - 1 for each n of a range. */
const ofBits = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => 2 ** (first + i) - 1);
const subbands = (count: number, ...levels: number[]): Int32Array[] =>
  new Array<Int32Array>(count).fill(Int32Array.of(0, ...levels));

const LAYER_1 = subbands(32, ...ofBits(2, 16));
const HIGH_RATE_WIDE = [
  ...subbands(3, ...ofBits(2, 16)),
  ...subbands(8, 3, 5, 7, 9, ...ofBits(4, 13), 65535),
  ...subbands(12, 3, 5, 7, 9, 15, 31, 65535),
  ...subbands(7, 3, 5, 65535),
];
const HIGH_RATE = HIGH_RATE_WIDE.slice(0, 27);
const LOW_RATE_WIDE = [...subbands(2, 3, 5, 9, ...ofBits(4, 15)), ...subbands(10, 3, 5, 9, ...ofBits(4, 7))];
const LOW_RATE = LOW_RATE_WIDE.slice(0, 8);
const MPEG_2 = [
  ...subbands(4, 3, 5, 7, 9, ...ofBits(4, 14)),
  ...subbands(7, 3, 5, 9, ...ofBits(4, 7)),
  ...subbands(19, 3, 5, 9),
];

/** The bit rate is taken from the frame's length, which serves free format too. */
export function allocationTableFor(header: number, frameLength: number): AllocationTable {
  if (layerOf(header) === 1) return LAYER_1;
  if (!isMpeg1(header)) return MPEG_2;
  const sampleRate = sampleRateOf(header);
  const channelKilobits = (frameLength * sampleRate) / (125 * samplesPerFrame(header) * channelsOf(header));
  if (channelKilobits < 52) return sampleRate === 32000 ? LOW_RATE_WIDE : LOW_RATE;
  return channelKilobits < 88 || sampleRate === 48000 ? HIGH_RATE : HIGH_RATE_WIDE;
}
