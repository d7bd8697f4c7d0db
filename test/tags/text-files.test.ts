import { describe, expect, test } from 'vitest';
import { parseCueSheet } from '../../src/tags/cue-sheet';
import { parseLyrics } from '../../src/tags/lrc';
import { parsePlaylistFile } from '../../src/tags/playlist-file';
import { decodeTextFile } from '../../src/tags/text-file';
import { bytesOf, encodeLegacy, utf16, utf8 } from '../support/writers/tags';

describe('decodeTextFile', () => {
  const TEXT = 'TITLE "Песни о дороге"\n\nFILE "Утро.wav"\n';
  test.each([
    ['UTF-8', utf8(TEXT)],
    ['UTF-8 with a mark and CRLF', utf8(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
    ['CR and Ctrl-Z', utf8(`${TEXT.replaceAll('\n', '\r')}\x1a`)],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE with no mark', utf16(TEXT)],
    ['UTF-16BE with no mark', utf16(TEXT).swap16()],
    ['CP1251', encodeLegacy(TEXT, 'windows-1251')],
    ['KOI8-R', encodeLegacy(TEXT, 'koi8-r')],
    ['UTF-8 and CP1251 together', bytesOf(utf8(TEXT.slice(0, 24)), encodeLegacy(TEXT.slice(24), 'windows-1251'))],
  ])('%s', (_, bytes) => {
    expect(decodeTextFile(bytesOf(bytes))).toBe(TEXT);
  });

  test('the setting decides between code pages, and leaves UTF-8 alone', () => {
    expect(decodeTextFile(bytesOf('Björk'), 'windows-1251')).toBe('Bjцrk');
    expect(decodeTextFile(bytesOf(utf8('Björk')), 'windows-1251')).toBe('Björk');
  });
});

describe('parseCueSheet', () => {
  const sheet = parseCueSheet(`REM GENRE "Folk Rock"
    REM DATE 1997
    REM DISCNUMBER 2
    REM REPLAYGAIN_ALBUM_GAIN -6.50 dB
    PERFORMER "The Band"
    title Unquoted name
    FILE "C:\\Rips\\one.wav" WAVE
      TRACK 01 AUDIO
        TITLE "The "Real" Thing"
        REM REPLAYGAIN_TRACK_PEAK 0.5
        INDEX 01 00:00:00
      TRACK 02 AUDIO
        PERFORMER "Guest"
        INDEX 00 01:00:00
        INDEX 01 101:02:15
        INDEX 02 102:00:00
      TRACK 03 AUDIO
        INDEX 00 103:00:00
    FILE two and more.flac WAVE
        INDEX 01 00:00:00
    FILE "data.bin" BINARY
      TRACK 04 MODE1/2352
        INDEX 01 00:00:00`);

  test("reads the album's fields", () => {
    expect(sheet).toMatchObject({
      title: 'Unquoted name',
      performer: 'The Band',
      genre: 'Folk Rock',
      year: 1997,
      disc: 2,
    });
  });

  test('puts each audio track in the file where its INDEX 01 lies', () => {
    expect(sheet.files).toMatchObject([
      {
        name: 'C:\\Rips\\one.wav',
        tracks: [
          { number: 1, title: 'The "Real" Thing', start: 0, replayGain: { albumGain: -6.5, trackPeak: 0.5 } },
          { number: 2, performer: 'Guest', start: 6062.2 },
        ],
      },
      { name: 'two and more.flac', tracks: [{ number: 3, start: 0 }] },
    ]);
  });

  test('gives no files for other text, and refuses too many tracks', () => {
    expect(parseCueSheet('Dear diary\nINDEX 01 00:00:00').files).toEqual([]);
    expect(() => parseCueSheet('TRACK 01 AUDIO\n'.repeat(1000))).toThrow('over the limit');
  });
});

describe('parsePlaylistFile', () => {
  test('M3U', () => {
    const text =
      '#EXTM3U\n#PLAYLIST:Road\n#EXTINF:61 group="a,b",One, two\n..\\a.mp3\n\n# note\n#1 Hit.mp3\n#EXTINF:-1,\n' +
      'file:///C:/My%20Music/%C3%89.mp3\nfile://localhost/m/100%.mp3\nfile://nas/m/b.mp3\n50%25.mp3';
    expect(parsePlaylistFile(text)).toEqual({
      name: 'Road',
      entries: [
        { path: '..\\a.mp3', title: 'One, two', duration: 61 },
        ...['#1 Hit.mp3', 'C:/My Music/É.mp3', '/m/100%.mp3', '//nas/m/b.mp3', '50%25.mp3'].map((path) => ({ path })),
      ],
    });
  });

  test('PLS, in the order of its numbers', () => {
    const text =
      '[playlist]\nFile10=b=c.mp3\nLength10=-1\nTitle2=A\nfile2 = a.mp3\nLength2=5\nTitle3=Lost\nNumberOfEntries=2';
    expect(parsePlaylistFile(text).entries).toEqual([{ path: 'a.mp3', title: 'A', duration: 5 }, { path: 'b=c.mp3' }]);
  });
});

describe('parseLyrics', () => {
  test('plain text keeps its verses', () => {
    expect(parseLyrics('[Chorus]\r\nOne\r\n\r\nTwo\r\n')).toEqual(
      ['[Chorus]', 'One', '', 'Two'].map((text) => ({ text })),
    );
    expect(parseLyrics(' \n')).toEqual([]);
  });

  test('LRC is sorted, with its offset applied and word times dropped', () => {
    const text =
      '[ar:Someone]\n[offset:+500]\n[00:10.5][01:00.500]Chorus\n[00:20]<00:20.00>Word <00:21.00> by word\nGloss\n[1:00:00.50]';
    expect(parseLyrics(text)).toEqual([
      { time: 10, text: 'Chorus' },
      { time: 19.5, text: 'Word by word' },
      { time: 19.5, text: 'Gloss' },
      { time: 60, text: 'Chorus' },
      { time: 3600, text: '' },
    ]);
  });
});
