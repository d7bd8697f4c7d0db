import { BitReader } from '../../io/bit-reader';
import { type Layout, PROGRAM_CONFIG, readProgramConfig, standardLayout } from './layout';
import { type AacFormat, requireLowComplexity, SAMPLE_RATES } from './specific-config';

// Fields of adts_fixed_header() and adts_variable_header(), ISO/IEC 14496-3 annex 1.A, read in place.

export const ADTS_HEADER_BYTES = 7;

export const adtsHasCrc = (bytes: Uint8Array, at: number): boolean => (bytes[at + 1] & 1) === 0;

const adtsSampleRate = (bytes: Uint8Array, at: number): number => SAMPLE_RATES[(bytes[at + 2] >> 2) & 15];

const adtsChannelConfiguration = (bytes: Uint8Array, at: number): number =>
  ((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6);

export const adtsBlockCount = (bytes: Uint8Array, at: number): number => (bytes[at + 6] & 3) + 1;

/** The header with its checksum and the places of the later blocks. */
export const adtsPayloadStart = (bytes: Uint8Array, at: number): number =>
  ADTS_HEADER_BYTES + (adtsHasCrc(bytes, at) ? 2 * adtsBlockCount(bytes, at) : 0);

/** With the header; 0 if no header stands at `at`. */
export function adtsFrameBytes(bytes: Uint8Array, at: number): number {
  if (at + ADTS_HEADER_BYTES > bytes.length || bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return 0;
  if (((bytes[at + 2] >> 2) & 15) >= SAMPLE_RATES.length) return 0;
  const length = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
  return length > adtsPayloadStart(bytes, at) ? length : 0;
}

export function adtsFormat(frame: Uint8Array): AacFormat {
  requireLowComplexity((frame[2] >> 6) + 1);
  const configuration = adtsChannelConfiguration(frame, 0);
  const layout = configuration === 0 ? leadingProgramConfig(frame) : standardLayout(configuration);
  return { coreRate: adtsSampleRate(frame, 0), frameLength: 1024, layout, isAdts: true };
}

/** A stream that was cut from a longer one may have lost its program; stereo is then the likeliest. */
function leadingProgramConfig(frame: Uint8Array): Layout {
  const bits = new BitReader(frame);
  bits.skip(8 * adtsPayloadStart(frame, 0));
  return bits.read(3) === PROGRAM_CONFIG ? readProgramConfig(bits) : standardLayout(2);
}
