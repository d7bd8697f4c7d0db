import { hasSignature } from '../../../io/bytes';
import { CorruptDataError, type MediaError, UnsupportedError } from '../../../io/errors';
import { flacMapping } from './flac';
import type { OggMapping } from './mapping';
import { opusMapping } from './opus';
import { speexMapping } from './speex';
import { vorbisMapping } from './vorbis';

const MAPPINGS: OggMapping[] = [vorbisMapping, opusMapping, flacMapping, speexMapping];

/** Streams that are known but not played, by signature. Audio comes first, to be named before the video beside it. */
const OTHER_STREAMS = [
  ['CELT    ', 'CELT (the forerunner of Opus)'],
  ['PCM     ', 'PCM in Ogg'],
  ['fLaC', 'Ogg FLAC from before version 1.1.1'],
  ['\x01audio', 'OGM audio'],
  ['\x80theora', 'Theora video without sound'],
  ['OVP80', 'VP8 video without sound'],
  ['BBCD', 'Dirac video without sound'],
  ['\x01video', 'OGM video without sound'],
];

export function findMapping(firstPacket: Uint8Array): OggMapping | undefined {
  return MAPPINGS.find(({ signature }) => hasSignature(firstPacket, signature));
}

/** Why none of the streams with these first packets can be played. */
export function refusalOf(firstPackets: Uint8Array[]): MediaError {
  const known = OTHER_STREAMS.find(([signature]) => firstPackets.some((packet) => hasSignature(packet, signature)));
  return known ? new UnsupportedError(known[1]) : new CorruptDataError('Ogg: no known audio stream starts here');
}
