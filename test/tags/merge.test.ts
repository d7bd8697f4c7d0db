import { expect, test } from 'vitest';
import { resolveGenre } from '../../src/tags/genres';
import { mergeTags } from '../../src/tags/merge';
import { parseRiffInfo } from '../../src/tags/riff-info';
import { parseVorbisComment } from '../../src/tags/vorbis-comment';
import { bytesOf, encodeLegacy, pngBytes, u32be, u32le, vorbisComment } from '../support/writers/tags';

const block = (kind, fields) => ({ kind, fields: Object.entries(fields).map(([name, value]) => ({ name, value })) });
const vorbis = (...comments) => mergeTags([parseVorbisComment(vorbisComment(comments))]);

test.each([
  ['vorbis', ['TITLE', 'ARTIST', 'ALBUM ARTIST', 'TRACKNUMBER', 'DATE', 'MUSICBRAINZ_ALBUMID']],
  ['mp4', ['©nam', '©ART', 'aART', 'trkn', '©day', 'MusicBrainz Album Id']],
  ['asf', ['Title', 'Author', 'WM/AlbumArtist', 'WM/TrackNumber', 'WM/Year', 'MusicBrainz/Album Id']],
  ['ape', ['Title', 'Artist', 'Album_Artist', 'Track', 'Year', 'musicbrainz_albumid']],
])('the names of %s', (kind, names) => {
  const values = ['T', 'A', 'B', '03/12', '1997-05-21', 'id'];
  expect(mergeTags([block(kind, Object.fromEntries(names.map((name, i) => [name, values[i]])))])).toMatchObject({
    ...{ title: 'T', artists: ['A'], albumArtists: ['B'], track: 3, trackTotal: 12, year: 1997 },
    musicBrainz: { albumId: 'id' },
  });
});

test('an empty or senseless value gives way to a poorer tag', () => {
  const rich = block('id3v2', { TIT2: ' ', TYER: 'soon', TRCK: '0', TALB: 'Rich' });
  const poor = block('id3v1', { TITLE: 'T', DATE: '1980', TRACKNUMBER: '4', ALBUM: 'Poor' });
  expect(mergeTags([poor, rich])).toMatchObject({ title: 'T', year: 1980, track: 4, album: 'Rich' });
});

test("a song's own block outranks the file's tags", () => {
  expect(mergeTags([block('ape', { Title: 'File' })], undefined, block('header', { TITLE: 'Song' })).title).toBe(
    'Song',
  );
});

test('WM/Track counts from 0, and yields to WM/TrackNumber', () => {
  expect(mergeTags([block('asf', { 'WM/Track': '0' })]).track).toBe(1);
  expect(mergeTags([block('asf', { 'WM/Track': '0', 'WM/TrackNumber': '5' })]).track).toBe(5);
});

test('unknown fields are kept as data, whatever their names', () => {
  const { other } = mergeTags([{ kind: 'ape', fields: ['__proto__', 'Mood'].map((name) => ({ name, value: 'x' })) }]);
  expect(Object.entries(other)).toEqual([
    ['__proto__', ['x']],
    ['Mood', ['x']],
  ]);
});

test.each([
  ['17', ['Rock']],
  ['(51)(39)', ['Techno-Industrial', 'Noise']],
  ['(4)Eurodisco', ['Disco', 'Eurodisco']],
  ['(RX)((live)', ['Remix', '(live)']],
  ['(191)', ['Psybient']],
  ['(255)', []],
  ['80s', ['80s']],
])('the genre %s', (text, genres) => {
  expect(resolveGenre(text)).toEqual(genres);
});

test('Vorbis comments: lists, totals, and values with an equals sign', () => {
  const tags = vorbis('artist=A', 'ARTIST=B', 'Artist=A', 'nonsense', 'TITLE=a=b', 'DISCNUMBER=2', 'TOTALDISCS=3');
  expect(tags).toMatchObject({ artists: ['A', 'B'], title: 'a=b', disc: 2, discTotal: 3 });
});

test('Vorbis comments: a code page in place of UTF-8', () => {
  expect(vorbis(encodeLegacy('TITLE=Песни о дороге', 'windows-1251')).title).toBe('Песни о дороге');
});

test('Vorbis comments: a header that is cut short keeps its whole fields', () => {
  const { fields } = parseVorbisComment(vorbisComment(['A=1', 'B=2']).subarray(0, -1));
  expect(fields).toEqual([{ name: 'A', value: '1' }]);
});

test('R128 gains are moved to the ReplayGain level, and absurd gains are dropped', () => {
  expect(vorbis('R128_TRACK_GAIN=-2560', 'REPLAYGAIN_ALBUM_GAIN=+900 dB').replayGain).toEqual({ trackGain: -5 });
});

test('chapters in comments', () => {
  expect(
    vorbis('CHAPTER002=01:02:03.500', 'CHAPTER001=00:00:00.000', 'CHAPTER001NAME=Start', 'CHAPTER003=?').chapters,
  ).toEqual([
    { title: 'Start', start: 0 },
    { title: 'Chapter 2', start: 3723.5 },
  ]);
});

test.each([7, 8, 9])('pictures in comments, with %i bytes of filler', (filler) => {
  const data = pngBytes(1, 1, filler);
  const picture = bytesOf(u32be(4), u32be(1), 'm', u32be(1), 'd', Array(16).fill(0), u32be(data.length), data);
  const base64 = (bytes) => Buffer.from(bytes).toString('base64');
  const { pictures } = vorbis(
    `METADATA_BLOCK_PICTURE=${base64(picture)}`,
    `COVERART=${base64(data).replace(/.{10}/g, '$&\n')}`,
  );
  expect(pictures).toEqual([4, 3].map((type) => ({ mime: 'image/png', type, data })));
});

test('RIFF INFO, with and without padding', () => {
  const list = bytesOf('INFO', 'INAM', u32le(3), 'Ab\0\0', 'IART', u32le(5), 'Noël\0', 'IPRD', u32le(2), 'C\0');
  expect(mergeTags([parseRiffInfo(list)])).toMatchObject({ title: 'Ab', artists: ['Noël'], album: 'C' });
});
