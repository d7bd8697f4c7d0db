// Tags for a WAV file: RIFF INFO for old programs, and ID3v2.4, which can hold them all, for the rest.
import { concatBytes } from '../io/bytes';
import { encodeUtf8 } from '../io/text';
import { FRONT_COVER } from '../tags/picture';
import type { Tags } from '../tags/tags';
import { outOf } from '../tags/values';
import { riffChunk } from './wav-writer';

const UTF_8 = 3;

type Text = string | number | undefined;

function syncsafe(size: number): Uint8Array {
  return Uint8Array.from([21, 14, 7, 0], (shift) => (size >> shift) & 0x7f);
}

function frame(id: string, ...parts: Uint8Array[]): Uint8Array {
  const body = concatBytes([Uint8Array.of(UTF_8), ...parts]);
  return concatBytes([encodeUtf8(id), syncsafe(body.length), new Uint8Array(2), body]);
}

/** A NUL would end the value, or start another. */
function withoutNul(text: string | number): string {
  return String(text).replaceAll('\0', ' ');
}

/** @param prefix What stands before the value in frames that have a language or a description. */
function textFrames(id: string, values: Text | Text[], prefix = ''): Uint8Array[] {
  const present = [values].flat().filter((value) => value !== undefined && value !== '');
  return present.length === 0
    ? []
    : [frame(id, encodeUtf8(prefix + present.map((value) => withoutNul(value ?? '')).join('\0')))];
}

function id3Tag(tags: Tags): Uint8Array {
  const { trackGain, trackPeak, albumGain, albumPeak } = tags.replayGain;
  const cover = tags.pictures.find((picture) => picture.type === FRONT_COVER) ?? tags.pictures.at(0);
  const body = concatBytes([
    ...textFrames('TIT2', tags.title),
    ...textFrames('TPE1', tags.artists),
    ...textFrames('TALB', tags.album),
    ...textFrames('TPE2', tags.albumArtists),
    ...textFrames('TCON', tags.genres),
    ...textFrames('TCOM', tags.composers),
    ...textFrames('TIT1', tags.grouping),
    ...textFrames('TDRC', tags.year),
    ...textFrames('TRCK', outOf(tags.track, tags.trackTotal, '/')),
    ...textFrames('TPOS', outOf(tags.disc, tags.discTotal, '/')),
    ...textFrames('TCMP', tags.compilation ? 1 : undefined),
    ...textFrames('COMM', tags.comment, 'XXX\0'),
    ...textFrames('USLT', tags.lyrics, 'XXX\0'),
    ...textFrames('TXXX', trackGain?.toFixed(2).concat(' dB'), 'REPLAYGAIN_TRACK_GAIN\0'),
    ...textFrames('TXXX', trackPeak?.toFixed(6), 'REPLAYGAIN_TRACK_PEAK\0'),
    ...textFrames('TXXX', albumGain?.toFixed(2).concat(' dB'), 'REPLAYGAIN_ALBUM_GAIN\0'),
    ...textFrames('TXXX', albumPeak?.toFixed(6), 'REPLAYGAIN_ALBUM_PEAK\0'),
    ...(cover ? [frame('APIC', encodeUtf8(`${cover.mime}\0`), Uint8Array.of(FRONT_COVER, 0), cover.data)] : []),
  ]);
  return concatBytes([encodeUtf8('ID3\x04\0\0'), syncsafe(body.length), body]);
}

function infoList(tags: Tags): Uint8Array {
  const fields: Record<string, Text> = {
    INAM: tags.title,
    IART: tags.artists.join('; '),
    IPRD: tags.album,
    IGNR: tags.genres.join('; '),
    ICRD: tags.year,
    ITRK: tags.track,
    ICMT: tags.comment,
  };
  const chunks = Object.entries(fields).flatMap(([id, value]) =>
    value ? riffChunk(id, encodeUtf8(`${withoutNul(value)}\0`)) : [],
  );
  return concatBytes([encodeUtf8('INFO'), ...chunks]);
}

export function wavTagChunks(tags: Tags): Uint8Array {
  return concatBytes([riffChunk('LIST', infoList(tags)), riffChunk('id3 ', id3Tag(tags))]);
}
