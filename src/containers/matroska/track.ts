import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { Master } from './ebml';
import { Id } from './ids';

const AUDIO_TYPE = 2;
const HEADER_STRIPPING = 3;
const FRAMES_SCOPE = 1;
const NO_BYTES = new Uint8Array(0);

export interface Track {
  number: number;
  uid: number | undefined;
  codecId: string;
  codecPrivate: Uint8Array;
  delaySeconds: number;
  sampleRate: number;
  channels: number;
  bitDepth: number | undefined;
  /** What the muxer took off the start of every frame. */
  strippedHeader: Uint8Array;
}

function strippedHeaderOf(entry: Master): Uint8Array {
  const encodings = entry.master(Id.contentEncodings).all(Id.contentEncoding);
  if (encodings.some((one) => one.unsigned(Id.contentEncodingType))) {
    throw new UnsupportedError('DRM-protected audio (Matroska encryption)');
  }
  if (encodings.length === 0) return NO_BYTES;
  const compression = encodings[0].master(Id.contentCompression);
  const scope = encodings[0].unsigned(Id.contentEncodingScope) ?? FRAMES_SCOPE;
  if (encodings.length > 1 || scope !== FRAMES_SCOPE || compression.unsigned(Id.contentCompAlgo) !== HEADER_STRIPPING) {
    throw new UnsupportedError('A Matroska track compressed with zlib, bzip2 or LZO');
  }
  return compression.bytes(Id.contentCompSettings) ?? NO_BYTES;
}

export function parseTrack(entry: Master): Track {
  const audio = entry.master(Id.audio);
  const number = entry.unsigned(Id.trackNumber);
  const codecId = entry.text(Id.codecId);
  if (!number || !codecId) throw new CorruptDataError('Matroska: a track has no number or codec');
  return {
    number,
    uid: entry.unsigned(Id.trackUid),
    codecId,
    codecPrivate: entry.bytes(Id.codecPrivate) ?? NO_BYTES,
    delaySeconds: (entry.unsigned(Id.codecDelay) ?? 0) / 1e9,
    sampleRate: Math.round(audio.float(Id.samplingFrequency) ?? 8000),
    channels: withinLimit('channels', audio.unsigned(Id.channels) ?? 1),
    bitDepth: audio.unsigned(Id.bitDepth),
    strippedHeader: strippedHeaderOf(entry),
  };
}

/** The entries of the audio tracks, in the order in which to try them. */
export function audioEntries(tracks: Master): Master[] {
  const merit = (entry: Master): number =>
    2 * (entry.unsigned(Id.flagEnabled) ?? 1) + (entry.unsigned(Id.flagDefault) ?? 1);
  const entries = tracks.all(Id.trackEntry).filter((entry) => entry.unsigned(Id.trackType) === AUDIO_TYPE);
  withinLimit('songs', entries.length);
  return entries.sort((a, b) => merit(b) - merit(a));
}
