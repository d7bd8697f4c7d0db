import { ByteReader } from '../../io/byte-reader';
import { hasSignature } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { CodecConfig } from '../decoder';
import type { PacketTimer } from '../packet-timer';
import { bitLength } from './codebook-header';
import { type Mode, readSetupHeader, type SetupHeader } from './setup-header';

export const IDENTIFICATION_SIGNATURE = '\x01vorbis';
export const COMMENT_SIGNATURE = '\x03vorbis';
const SETUP_SIGNATURE = '\x05vorbis';

export interface VorbisSetup extends SetupHeader {
  /** Coefficients in a short and in a long block: half the block sizes. */
  shortSize: number;
  longSize: number;
}

function bodyOf(headers: Uint8Array[], signature: string, name: string): Uint8Array {
  const header = headers.find((packet) => hasSignature(packet, signature));
  if (!header) throw new CorruptDataError(`Vorbis: the ${name} header is missing`);
  return header.subarray(signature.length);
}

/** From the header packets. The comment header is not needed. */
export function vorbisConfig(headers: Uint8Array[]): CodecConfig<VorbisSetup> {
  const identification = bodyOf(headers, IDENTIFICATION_SIGNATURE, 'identification');
  const reader = new ByteReader(identification, 'Vorbis: the identification header');
  const version = reader.u32le();
  if (version !== 0) throw new UnsupportedError(`Vorbis bitstream version ${version}`);
  const channels = withinLimit('channels', reader.u8());
  const sampleRate = reader.u32le();
  reader.skip(12); // bit rate hints
  const exponents = reader.u8();
  const shortSize = (1 << (exponents & 15)) >> 1;
  const longSize = (1 << (exponents >> 4)) >> 1;
  if (channels === 0 || shortSize < 32 || longSize < shortSize || longSize > 4096) {
    throw new CorruptDataError('Vorbis: the identification header is invalid');
  }
  const setup = { ...readSetupHeader(bodyOf(headers, SETUP_SIGNATURE, 'setup'), channels), shortSize, longSize };
  // The first packet after a seek only primes the overlap.
  return { codec: 'vorbis', name: 'Vorbis', sampleRate, channels, preRollFrames: longSize, setup };
}

/** Undefined for a packet that is to be ignored: empty, not audio, or of a mode that does not exist. */
export function modeOf(packet: Uint8Array, modes: Mode[]): Mode | undefined {
  if (packet.length === 0 || packet[0] & 1) return undefined;
  return modes.at((packet[0] >> 1) & ((1 << bitLength(modes.length - 1)) - 1));
}

/** A packet gives the frames from the middle of the block before it to the middle of its own. */
export function vorbisPacketTimer({ modes, shortSize, longSize }: VorbisSetup): PacketTimer {
  let previousSize = 0;
  return (packet) => {
    const mode = modeOf(packet, modes);
    if (!mode) return 0;
    const size = mode.isLong ? longSize : shortSize;
    const frames = previousSize === 0 ? 0 : (previousSize + size) / 2;
    previousSize = size;
    return frames;
  };
}
