import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { memorySource } from '../../src/io/byte-source';
import { cachedSource } from '../../src/io/cached-source';
import { mergeTags } from '../../src/tags/merge';
import { readOuterTags } from '../../src/tags/outer-tags';
import { describeInput } from '../support/audio';
import { corpus, hasCorpus } from '../support/outside';
import { apeTag, bytesOf, id3Frame, id3Tag, id3v1Tag, pngBytes, utf8 } from '../support/writers/tags';

const AUDIO = 'audio'.repeat(100);
const id3 = (title, flags) => id3Tag(4, [id3Frame(4, 'TIT2', [[0], title])], flags);
const lyrics3v2 = (fields) => `LYRICSBEGIN${fields}${String(11 + fields.length).padStart(6, '0')}LYRICS200`;
const V1 = id3v1Tag({ title: 'Short', artist: 'Artist', track: 7, genre: 8 });

async function read(...parts) {
  const bytes = bytesOf(...parts);
  const { blocks, start, end } = await readOuterTags(memorySource(bytes));
  expect(Buffer.from(bytes.subarray(start, end)).toString('latin1')).toBe(AUDIO);
  return mergeTags(blocks);
}

test('ID3v1.1', async () => {
  expect(await read(AUDIO, V1)).toMatchObject({
    title: 'Short',
    artists: ['Artist'],
    year: 1999,
    track: 7,
    genres: ['Jazz'],
  });
});

test('a blank ID3v1 tag says nothing', async () => {
  expect((await read(AUDIO, 'TAG', Array(125).fill(0))).genres).toEqual([]);
});

test('TAG+ lengthens the names', async () => {
  const extension = bytesOf('TAG+', 'and more'.padEnd(181, '\0'), 'Own genre'.padEnd(42, '\0'));
  const tags = await read(AUDIO, extension, id3v1Tag({ title: 'Thirty characters of a title, ' }));
  expect(tags).toMatchObject({ title: 'Thirty characters of a title, and more', genres: ['Own genre'] });
});

test('all kinds at once are merged field by field', async () => {
  const ape = apeTag([
    ['Title', 'Second'],
    ['Album', 'Album'],
    ['Genre', 'Folk\0Pop'],
  ]);
  const tags = await read(id3('First'), id3('Other'), AUDIO, ape, lyrics3v2('LYR00009[00:01]LaEAR00006Longer'), V1);
  expect(tags).toMatchObject({
    title: 'First',
    album: 'Album',
    genres: ['Folk', 'Pop'],
    artists: ['Longer'],
    track: 7,
    lyrics: '[00:01]La',
  });
});

test.each([
  ['ID3v2 behind ID3v1', [AUDIO, V1, id3('Found', 0x10)]],
  ['ID3v2 before ID3v1', [AUDIO, id3('Found', 0x10), V1]],
  ['padding outside the tag', [id3('Found'), Array(70_000).fill(0), AUDIO]],
  ['APEv1', [AUDIO, apeTag([['Title', 'Found  \0old']], { version: 1000 })]],
  ['APEv2 with no header', [AUDIO, apeTag([['TITLE', 'Found']], { hasHeader: false })]],
  ['APEv2 in front', [apeTag([['Title', 'Found']]), AUDIO]],
  ["APE's own TAG where ID3v1's would be", [AUDIO, apeTag([['Title', 'Found'.padEnd(53)]])]],
])('%s', async (_, parts) => {
  expect((await read(...parts)).title).toBe('Found');
});

test('Lyrics3 v1', async () => {
  expect((await read(AUDIO, 'LYRICSBEGINLa laLYRICSEND', V1)).lyrics).toBe('La la');
});

test('APE covers and UTF-8', async () => {
  const png = pngBytes(1, 1);
  const cover = (side) => [`Cover Art (${side})`, bytesOf('a.png\0', png), 2];
  const tags = await read(AUDIO, apeTag([cover('Back'), cover('Front'), ['Album Artist', utf8('父')]]));
  expect(tags.pictures).toEqual([4, 3].map((type) => ({ mime: 'image/png', type, data: png })));
  expect(tags.albumArtists).toEqual(['父']);
});

test('a large file with tags at both ends takes two reads', async () => {
  const file = memorySource(
    bytesOf(id3('Title'), Buffer.alloc(500_000, 1), apeTag([['Album', 'A']]), lyrics3v2('LYR00001x'), V1),
  );
  let reads = 0;
  const { blocks } = await readOuterTags(
    cachedSource({ size: file.size, read: (...range) => (reads++, file.read(...range)) }),
  );
  expect([blocks.length, reads]).toEqual([4, 2]);
});

test.skipIf(!hasCorpus)('real files give the names that other readers agree on', async () => {
  const expected = JSON.parse(readFileSync(corpus('tags/expected.json'), 'utf8'));
  for (const [name, { title, artists, album }] of Object.entries(expected).filter(([name]) => name.endsWith('.mp3'))) {
    const { tags } = await describeInput(corpus(`tags/${name}`));
    expect(tags, name).toMatchObject(JSON.parse(JSON.stringify({ title, artists, album })));
  }
});
