// The fixed start of an AC-3 frame: ATSC A/52, sections 5.4.1 and 5.4.2.

/** Enough to reach the LFE flag. */
export const HEADER_BYTES = 8;
export const LONGEST_FRAME_BYTES = 3840;
export const SAMPLES_PER_FRAME = 1536;

const SAMPLE_RATES = [48000, 44100, 32000];
const KILOBITS = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640];
/** Stream versions 9 and 10 are the half and quarter rates. E-AC-3 lies above them. */
const LAST_AC3_VERSION = 10;
const LAST_ENHANCED_VERSION = 16;

const hasSync = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0x0b && bytes[at + 1] === 0x77 && at + HEADER_BYTES <= bytes.length;
const versionAt = (bytes: Uint8Array, at: number): number => bytes[at + 5] >> 3;

export const rateCodeAt = (bytes: Uint8Array, at: number): number => bytes[at + 4] >> 6;
export const rateHalvingsAt = (bytes: Uint8Array, at: number): number => Math.max(0, versionAt(bytes, at) - 8);
export const sampleRateAt = (bytes: Uint8Array, at: number): number =>
  SAMPLE_RATES[rateCodeAt(bytes, at)] >> rateHalvingsAt(bytes, at);

/** The length of the E-AC-3 frame at `at`, or 0. */
export function enhancedFrameBytesAt(bytes: Uint8Array, at: number): number {
  if (!hasSync(bytes, at)) return 0;
  const version = versionAt(bytes, at);
  if (version <= LAST_AC3_VERSION || version > LAST_ENHANCED_VERSION) return 0;
  return 2 * ((((bytes[at + 2] & 7) << 8) | bytes[at + 3]) + 1);
}

const bytesTimesRate = (sizeCode: number): number => SAMPLES_PER_FRAME * 125 * KILOBITS[sizeCode >> 1];

/** The fractional length that frames of this bit rate have on average. */
export function meanFrameBytesAt(bytes: Uint8Array, at: number): number {
  return bytesTimesRate(bytes[at + 4] & 63) / SAMPLE_RATES[rateCodeAt(bytes, at)];
}

/** The length of the AC-3 frame at `at`, or 0. */
export function frameBytesAt(bytes: Uint8Array, at: number): number {
  if (!hasSync(bytes, at) || versionAt(bytes, at) > LAST_AC3_VERSION) return 0;
  const rateCode = rateCodeAt(bytes, at);
  const sizeCode = bytes[at + 4] & 63;
  if (rateCode === 3 || sizeCode >= 2 * KILOBITS.length) return 0;
  // Only 44.1 kHz frames need an extra word now and then.
  return ((bytesTimesRate(sizeCode) / SAMPLE_RATES[rateCode]) & ~1) + (rateCode === 1 ? 2 * (sizeCode & 1) : 0);
}

export const DUAL_MONO = 0;
export const MONO = 1;
export const STEREO = 2;

export const channelModeAt = (bytes: Uint8Array, at: number): number => bytes[at + 6] >> 5;
export const hasCentreLevel = (mode: number): boolean => (mode & 1) === 1 && mode !== MONO;
export const hasSurroundLevel = (mode: number): boolean => mode >= 4;

export function hasLfeAt(bytes: Uint8Array, at: number): boolean {
  const mode = channelModeAt(bytes, at);
  const fieldsBefore = Number(hasCentreLevel(mode)) + Number(hasSurroundLevel(mode)) + Number(mode === STEREO);
  return ((bytes[at + 6] >> (4 - 2 * fieldsBefore)) & 1) === 1;
}
