// The frame header of ISO/IEC 11172-3 and 13818-3, handled as one 32-bit word so that nothing is allocated.

export const HEADER_BYTES = 4;
/** Above the longest free-format frame that an encoder writes: 640 kb/s at 8 kHz. */
export const LONGEST_FRAME_BYTES = 6144;

/** Sync word, version, layer and sample rate. */
const STREAM_BITS = 0xfffe0c00;
const MPEG1_RATES = [44100, 48000, 32000];
// prettier-ignore
const MPEG1_KILOBITS = [
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const LOW_RATE_KILOBITS = [
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];

const versionBits = (header: number): number => (header >> 19) & 3;
const bitrateIndex = (header: number): number => (header >> 12) & 15;
const rateBits = (header: number): number => (header >> 10) & 3;
const modeBits = (header: number): number => (header >> 6) & 3;
/** 0 for MPEG-1, 1 for MPEG-2, 2 for MPEG-2.5. */
const rateHalvings = (header: number): number => Math.min(2, 3 - versionBits(header));

export const layerOf = (header: number): number => 4 - ((header >> 17) & 3);
export const isMpeg1 = (header: number): boolean => versionBits(header) === 3;
export const hasCrc = (header: number): boolean => (header & 0x10000) === 0;
export const isFreeFormat = (header: number): boolean => bitrateIndex(header) === 0;
export const channelsOf = (header: number): number => (modeBits(header) === 3 ? 1 : 2);
export const isJointStereo = (header: number): boolean => modeBits(header) === 1;
export const modeExtension = (header: number): number => (header >> 4) & 3;
export const sampleRateOf = (header: number): number => MPEG1_RATES[rateBits(header)] >> rateHalvings(header);
/** 0 to 8: 44.1, 48 and 32 kHz, then their halves, then their quarters. */
export const sampleRateIndex = (header: number): number => 3 * rateHalvings(header) + rateBits(header);
export const isSameStream = (header: number, other: number): boolean => ((header ^ other) & STREAM_BITS) === 0;

/** The valid header at `index`, or 0. */
export function headerAt(bytes: Uint8Array, index: number): number {
  if (index + HEADER_BYTES > bytes.length || bytes[index] !== 0xff) return 0;
  const header = (0xff << 24) | (bytes[index + 1] << 16) | (bytes[index + 2] << 8) | bytes[index + 3];
  const isReserved = versionBits(header) === 1 || layerOf(header) === 4 || rateBits(header) === 3;
  return header >> 21 !== -1 || isReserved || bitrateIndex(header) === 15 ? 0 : header;
}

export function samplesPerFrame(header: number): number {
  const layer = layerOf(header);
  return layer === 1 ? 384 : layer === 3 && !isMpeg1(header) ? 576 : 1152;
}

/** 0 in free format. */
function kilobitsOf(header: number): number {
  const row = layerOf(header) - 1;
  return (isMpeg1(header) ? MPEG1_KILOBITS[row] : LOW_RATE_KILOBITS[Math.min(row, 1)])[bitrateIndex(header)];
}

const bytesTimesRate = (header: number): number => samplesPerFrame(header) * 125 * kilobitsOf(header);

/** The fractional length that frames of this bit rate have on average. */
export function meanFrameBytes(header: number): number {
  return bytesTimesRate(header) / sampleRateOf(header);
}

export function paddingBytes(header: number): number {
  return ((header >> 9) & 1) * (layerOf(header) === 1 ? 4 : 1);
}

/** @param freeFormatBytes The length of a free-format frame without padding, which no header states. */
export function frameBytes(header: number, freeFormatBytes = 0): number {
  const slotMask = layerOf(header) === 1 ? ~3 : ~0;
  const unpadded = isFreeFormat(header) ? freeFormatBytes : (bytesTimesRate(header) / sampleRateOf(header)) & slotMask;
  return unpadded + paddingBytes(header);
}

/** For layer 3. */
export function sideInfoBytes(header: number): number {
  if (channelsOf(header) === 1) return isMpeg1(header) ? 17 : 9;
  return isMpeg1(header) ? 32 : 17;
}
