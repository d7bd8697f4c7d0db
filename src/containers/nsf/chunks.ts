import { EXPANSION_CHIPS, type MixerInput } from '../../codecs/nsf/config';
import { ByteReader } from '../../io/byte-reader';
import { viewOf } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { LIMITS } from '../../io/limits';
import type { TagText } from '../../tags/tag-block';
import { type NsfFile, readText } from './nsf-file';

const MOST_SONGS = 256;
const MIXER_INPUTS: readonly MixerInput[] = ['pulses', 'triangleNoiseSamples', ...EXPANSION_CHIPS];
/** Each input's level against a 2A03 pulse where the file gives none, in hundredths of a decibel. */
const USUAL_LEVELS = [0, -20, 0, 1100, 700, 0, 1100, -130];
const LARGEST_BOOST = 4;

function readTexts(body: Uint8Array): TagText[] {
  const texts: TagText[] = [];
  for (let offset = 0; offset < body.length && texts.length < MOST_SONGS;) {
    texts.push(readText(body.subarray(offset)));
    offset = body.indexOf(0, offset) + 1 || body.length;
  }
  return texts;
}

function readMilliseconds(body: Uint8Array): number[] {
  const view = viewOf(body);
  return Array.from({ length: Math.min(MOST_SONGS, body.length >> 2) }, (_, song) => view.getInt32(4 * song, true));
}

function readInfo(file: NsfFile, body: Uint8Array): void {
  const info = new ByteReader(body, 'NSFE: the INFO chunk');
  file.loadAddress = info.u16le();
  file.initAddress = info.u16le();
  file.playAddress = info.u16le();
  file.regionFlags = info.u8();
  file.chipFlags = info.u8();
  if (info.remaining > 0) file.songCount = info.u8();
  if (info.remaining > 0) file.firstSong = info.u8();
}

function readRates(file: NsfFile, body: Uint8Array): void {
  if (body.length >= 2) file.ntscInterval = viewOf(body).getUint16(0, true);
  if (body.length >= 4) file.palInterval = viewOf(body).getUint16(2, true);
}

function readMix(file: NsfFile, body: Uint8Array): void {
  for (let offset = 0; offset + 3 <= body.length; offset += 3) {
    const input = body[offset];
    if (input >= MIXER_INPUTS.length) continue;
    const change = viewOf(body).getInt16(offset + 1, true) - USUAL_LEVELS[input];
    file.volumes[MIXER_INPUTS[input]] = Math.min(LARGEST_BOOST, 10 ** (change / 2000));
  }
}

function readVrc7(file: NsfFile, body: Uint8Array): void {
  if (body.length > 128) file.vrc7Instruments = body.slice(1, 129);
  else if (body[0] === 1) throw new UnsupportedError('An NSF for the YM2413 with its own instruments');
}

const CHUNK_READERS = new Map<string, (file: NsfFile, body: Uint8Array) => void>([
  ['INFO', readInfo],
  ['DATA', (file, body) => (file.program = body)],
  ['BANK', (file, body) => (file.banks = Array.from({ length: 8 }, (_, slot) => body[slot] ?? 0))],
  ['RATE', readRates],
  ['NSF2', (file, body) => (file.nsf2Flags = body[0] ?? 0)],
  ['VRC7', readVrc7],
  ['plst', (file, body) => (file.playlist = [...body.subarray(0, LIMITS.songs.most)])],
  ['time', (file, body) => (file.times = readMilliseconds(body))],
  ['fade', (file, body) => (file.fades = readMilliseconds(body))],
  ['tlbl', (file, body) => (file.titles = readTexts(body))],
  ['taut', (file, body) => (file.artists = readTexts(body))],
  ['auth', (file, body) => ([file.game, file.artist, file.copyright] = readTexts(body))],
  ['text', (file, body) => (file.comment = readText(body))],
  ['mixe', readMix],
]);

/** Reads NSFE chunks into `file`, and returns whether the last was whole. */
export function readChunks(file: NsfFile, bytes: Uint8Array): boolean {
  const chunks = new ByteReader(bytes, 'NSFE: a chunk');
  while (chunks.remaining >= 8) {
    const length = chunks.u32le();
    const id = chunks.ascii(4);
    if (id === 'NEND') break;
    const isWhole = length <= chunks.remaining;
    const read = CHUNK_READERS.get(id);
    // A capital marks a chunk without which the file cannot be played right.
    if (!read && isWhole && /^[A-Z][ -~]{3}$/.test(id)) throw new UnsupportedError(`The NSFE chunk "${id}"`);
    if (!isWhole && id === 'INFO') throw new CorruptDataError('NSFE: the INFO chunk is cut short');
    read?.(file, chunks.bytes(Math.min(length, chunks.remaining)));
    if (!isWhole) return false;
    if (!read) chunks.skip(length);
  }
  return true;
}
