import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseId3v2 } from '../../src/tags/id3v2/parse';
import { mergeTags } from '../../src/tags/merge';
import {
  bytesOf,
  id3Frame,
  id3Tag,
  pngBytes,
  syncsafe,
  u32be,
  unsynchronise,
  utf16,
  utf8,
} from '../support/writers/tags';

const read = (version, parts, flags) => mergeTags([parseId3v2(id3Tag(version, parts, flags))]);
const text = (version, id, value, options) => id3Frame(version, id, [[0], value], options);
const LONG = 'long '.repeat(60).trim();
const PNG = pngBytes(2, 2, 300);

test('version 2.2', () => {
  const picture = id3Frame(2, 'PIC', [[0], 'JPG', [3], 'x\0', PNG]);
  const tags = read(2, [text(2, 'TT2', 'Title'), text(2, 'TRK', '3/12'), text(2, 'TCO', '(17)'), picture]);
  expect(tags).toMatchObject({ title: 'Title', track: 3, trackTotal: 12, genres: ['Rock'] });
  expect(tags.pictures).toEqual([{ mime: 'image/png', type: 3, data: PNG }]);
});

test.each([
  ['UTF-8', [[3], utf8('Añ父\0B')]],
  ['UTF-16 with marks', [[1], utf16('\ufeffAñ父\0\ufeffB\0')]],
  ['UTF-16 with one big-endian mark', [[1], utf16('\ufeffAñ父\0B').swap16()]],
  ['UTF-16 with no mark', [[1], utf16('Añ父\0B')]],
  ['UTF-16BE', [[2], utf16('Añ父\0B').swap16()]],
  ['UTF-8 marked as Latin-1', [[0], utf8('Añ父\0B')]],
])('several values in %s', (_, body) => {
  expect(read(4, [id3Frame(4, 'TPE1', body)]).artists).toEqual(['Añ父', 'B']);
});

describe('storage', () => {
  const body = bytesOf([0], 'ÿes ', LONG);
  const packed = deflateSync(body);
  test.each([
    ['an unsynchronised 2.3 tag', 3, [unsynchronise(id3Frame(3, 'TIT2', [body]))], 0x80],
    [
      'an unsynchronised 2.4 frame',
      4,
      [id3Frame(4, 'TIT2', [syncsafe(body.length), unsynchronise(body)], { format: 3 })],
    ],
    ['2.3 compression', 3, [id3Frame(3, 'TIT2', [u32be(body.length), packed], { format: 0x80 })]],
    ['2.4 compression in a group', 4, [id3Frame(4, 'TIT2', [[7], syncsafe(body.length), packed], { format: 0x49 })]],
    ['a 2.3 extended header', 3, [u32be(6), Array(6).fill(0), id3Frame(3, 'TIT2', [body])], 0x40],
    ['a 2.4 extended header', 4, [syncsafe(6), [1, 0], id3Frame(4, 'TIT2', [body])], 0x40],
    ['an extended header that is not there', 3, [id3Frame(3, 'TIT2', [body])], 0x40],
    ['plain sizes in 2.4', 4, [id3Frame(3, 'TIT2', [body])]],
    ['syncsafe sizes in 2.3', 3, [id3Frame(4, 'TIT2', [body])]],
    ['a size beyond the tag', 3, [id3Frame(3, 'TIT2', [body], { size: u32be(99_999) })]],
    ['a size that ends in the padding', 3, [id3Frame(3, 'TIT2', [body], { size: u32be(body.length + 30) })]],
    ['rubbish between frames', 3, [id3Frame(3, 'TIT2', [body]), '\x01junk\xfe']],
    ['a three-letter id in 2.3', 3, [id3Frame(3, 'TT2\0', [body])]],
  ])('%s', (_, version, parts, flags) => {
    const tags = read(version, [...parts, text(version, 'TALB', 'Next'), Array(40).fill(0)], flags);
    expect(tags).toMatchObject({ title: `ÿes ${LONG}`, album: 'Next' });
  });

  test.each([
    ['encrypted', [[1], 'secret'], 0x40],
    ['badly compressed', [u32be(10), 'not zlib'], 0x80],
    ['inflating beyond the limit', [u32be(10), deflateSync(Buffer.alloc(34 << 20, 'a'), { level: 1 })], 0x80],
  ])('a frame that is %s costs only itself', (_, parts, format) => {
    const tags = read(3, [id3Frame(3, 'TIT2', parts, { format }), text(3, 'TALB', 'Next')]);
    expect([tags.title?.length, tags.album]).toEqual([undefined, 'Next']);
  });

  test("Sony's magic", () => {
    const tag = bytesOf('ea3', id3Tag(3, [text(3, 'TIT2', 'Title')]).subarray(3));
    expect(parseId3v2(tag).fields).toEqual([{ name: 'TIT2', value: 'Title' }]);
  });
});

test("a program's comment is not the comment", () => {
  const comment = (description, value) => id3Frame(3, 'COMM', [[0], 'eng', description, [0], value]);
  expect(read(3, [comment('iTunNORM', '0000')]).comment).toBeUndefined();
  expect(read(3, [comment('Notes', 'second'), comment('', 'first')]).comment).toBe('first');
  expect(read(3, [comment('Notes', 'second')]).comment).toBe('second');
});

test('ids, sort names and gains', () => {
  const volume = (name) => id3Frame(4, 'RVA2', [name, [0, 1, 0xfb, 0x00, 16, 0x40, 0]]);
  const tags = read(4, [
    id3Frame(4, 'UFID', ['http://musicbrainz.org\0', 'abc']),
    text(4, 'TXXX', 'MusicBrainz Album Id\0def'),
    text(4, 'TSO2', 'Band, The'),
    volume('track'),
    volume('album'),
    text(4, 'TXXX', 'replaygain_track_gain\0-7,25 dB'),
  ]);
  expect(tags).toMatchObject({
    musicBrainz: { recordingId: 'abc', albumId: 'def' },
    sort: { albumArtist: 'Band, The' },
  });
  expect(tags.replayGain).toEqual({ trackGain: -7.25, trackPeak: 0.5, albumGain: -2.5, albumPeak: 0.5 });
});

test('chapters come in order of time', () => {
  const chapter = (id, start, ...frames) =>
    id3Frame(3, 'CHAP', [id, [0], u32be(start), Array(12).fill(0xff), ...frames]);
  expect(read(3, [chapter('b', 61_500), chapter('a', 0, text(3, 'TIT2', 'Début'))]).chapters).toEqual([
    { title: 'Début', start: 0 },
    { title: 'b', start: 61.5 },
  ]);
});

test('synchronised lyrics become LRC, by line or by syllable', () => {
  const lyrics = (...entries) =>
    read(3, [
      id3Frame(3, 'SYLT', [[0], 'eng', [2, 1, 0], ...entries.flatMap(([words, time]) => [words, [0], u32be(time)])]),
    ]).lyrics;
  expect(lyrics(['Één', 1230], ['Two', 61_000])).toBe('[00:01.23]Één\n[01:01.00]Two');
  expect(lyrics(['Sing', 0], ['ing', 500], ['\nOn', 2000])).toBe('[00:00.00]Singing\n[00:02.00]On');
});

test('a picture is found behind a malformed description, and SVG is dropped', () => {
  const { pictures } = read(3, [
    id3Frame(3, 'APIC', [[1], 'image/png\0', [4], 'odd\0', PNG]),
    id3Frame(3, 'APIC', [[0], 'image/png\0', [3, 0], '<svg onload="x"/>']),
  ]);
  expect(pictures).toEqual([{ mime: 'image/png', type: 4, data: PNG }]);
});

test('no body of any frame costs the frame before it', () => {
  const ids = fc.constantFrom('TXXX', 'COMM', 'USLT', 'SYLT', 'APIC', 'UFID', 'RVA2', 'RGAD', 'CHAP', 'TCON');
  const bodies = fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(ids, bodies, fc.constantFrom(0, 1, 2, 9, 0x40), (id, body, format) => {
      expect(read(4, [text(4, 'TIT2', 'Kept'), id3Frame(4, id, [body], { format })]).title).toBe('Kept');
    }),
    { numRuns: 500, seed: 1 },
  );
});
