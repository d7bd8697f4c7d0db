import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { albumsOf, audio, build, catalogueOf, cue, image, playlist, recordsOf, song, tunes } from './records';

const namesOf = (list) => list.map(({ name }) => name);

describe('albums', () => {
  test.each([
    [
      'two artists with one title',
      { 'a/1.mp3': song('Amber', 'Hits', 1), 'b/1.mp3': song('Birch', 'Hits', 1) },
      ['Amber: Hits (1)', 'Birch: Hits (1)'],
    ],
    [
      'several artists in one folder',
      { 'a/1.mp3': song('Amber', 'Mix', 1), 'a/2.mp3': song('Birch', 'Mix', 2) },
      ['Various Artists: Mix (2)'],
    ],
    [
      'a guest',
      { 'a/1.mp3': song('Amber', 'One', 1), 'a/2.mp3': song('Amber (feat. Birch)', 'One', 2) },
      ['Amber: One (2)'],
    ],
    [
      'an album artist on some tracks only',
      { 'a/1.mp3': song('Amber', 'One', 1, { albumArtists: ['Cedar'] }), 'a/2.mp3': song('Birch', 'One', 2) },
      ['Cedar: One (2)'],
    ],
    [
      'two album artists in one folder',
      {
        '1.mp3': song('Amber', 'Hits', 1, { albumArtists: ['Amber'] }),
        '2.mp3': song('Birch', 'Hits', 1, { albumArtists: ['Birch'] }),
      },
      ['Amber: Hits (1)', 'Birch: Hits (1)'],
    ],
    [
      'a flagged compilation filed under its artists',
      {
        'Amber/Mix/1.mp3': song('Amber', 'Mix', 1, { compilation: true }),
        'Birch/Mix/2.mp3': song('Birch', 'Mix', 2, { albumArtists: ['VA'] }),
      },
      ['Various Artists: Mix (2)'],
    ],
    [
      'two compilations with one title',
      {
        'a/1.mp3': song('Amber', 'Mix', 1, { title: 'A', compilation: true }),
        'b/1.mp3': song('Birch', 'Mix', 1, { title: 'B', compilation: true }),
      },
      ['Various Artists: Mix (1)', 'Various Artists: Mix (1)'],
    ],
    [
      'two records named after their artist',
      {
        'a/1.mp3': song('Amber', 'Amber', 1, { title: 'A', year: 1994 }),
        'b/1.mp3': song('Amber', 'Amber', 1, { title: 'B', year: 2001 }),
      },
      ['Amber: Amber (1)', 'Amber: Amber (1)'],
    ],
    [
      'one album in two formats and years',
      { 'a/1.mp3': song('Amber', 'One', 1, { year: 1994 }), 'b/1.flac': song('Amber', 'One', 1, { year: 2011 }) },
      ['Amber: One (2)'],
    ],
    [
      'two releases with MusicBrainz ids',
      {
        'a/1.mp3': song('Amber', 'One', 1, { releaseId: 'x' }),
        'b/1.mp3': song('Amber', 'One', 1, { releaseId: 'y' }),
      },
      ['Amber: One (1)', 'Amber: One (1)'],
    ],
    [
      'MusicBrainz ids on some tracks only',
      {
        'a/1.mp3': song('Amber', 'One', 1, { releaseId: 'x' }),
        'a/2.mp3': song('Amber', 'One', 2, { releaseId: 'y' }),
        'a/3.mp3': song('Amber', 'One', 3),
      },
      ['Amber: One (3)'],
    ],
    [
      'different artists on each disc',
      { 'x/CD1/1.mp3': song('Amber', 'Mix', 1), 'x/Disc Two/1.mp3': song('Birch', 'Mix', 1) },
      ['Various Artists: Mix (2)'],
    ],
    [
      'the disc in the title',
      { 'Live CD1/1.mp3': song('Amber', 'Live (Disc 1)', 1), 'Live CD2/1.mp3': song('Amber', 'Live CD2', 1) },
      ['Amber: Live (2)'],
    ],
    ['one untagged file', { 'x/1.mp3': song('Amber', 'One', 1), 'x/02 Noon.mp3': audio() }, ['Amber: One (2)']],
    [
      'loose singles',
      { 'Amber - Dawn.mp3': audio(), 'b.mp3': audio({ artists: ['Birch'], title: 'Noon' }) },
      ['Amber: Unknown Album (1)', 'Birch: Unknown Album (1)'],
    ],
  ])('%s', (_, files, expected) => expect(albumsOf(files)).toEqual(expected));

  test('discs come from folders when every tag says 1', () => {
    const { tracks } = catalogueOf({
      'x/CD2/1.mp3': song('Amber', 'Live', 1, { disc: 1 }),
      'x/CD1/2.mp3': song('Amber', 'Live', 2, { disc: 1 }),
      'x/CD10/1.mp3': song('Amber', 'Live', 1),
    });
    expect(tracks.map(({ disc, track }) => [disc, track])).toEqual([
      [1, 2],
      [2, 1],
      [10, 1],
    ]);
  });

  test('two copies of an album are not interleaved', () => {
    const paths = ['flac/1.flac', 'flac/2.flac', 'mp3/1.mp3', 'mp3/2.mp3'];
    const { tracks } = catalogueOf(
      Object.fromEntries(paths.map((path, index) => [path, song('Amber', 'One', 1 + (index % 2))])),
    );
    expect(tracks.map(({ path }) => path)).toEqual(paths);
  });

  test('a file of several songs is an album', () => {
    const { albums } = catalogueOf({
      'chips/a.nsf': tunes({ title: 'Quest' }, { title: 'Quest' }),
      'chips/b.sid': tunes({}, { title: 'End' }),
    });
    expect(
      albums.map(({ title, tracks }) => [title, tracks.map((track) => `${track.subsong} ${track.title}`)]),
    ).toEqual([
      ['b', ['0 Song 1', '1 End']],
      ['Quest', ['0 Song 1', '1 Song 2']],
    ]);
  });

  test('an album keeps its id when it moves', () => {
    const idAt = (path) => catalogueOf({ [path]: song('Amber', 'One', 1) }).albums[0].id;
    expect(idAt('a/1.mp3')).toBe(idAt('b/c/2.mp3'));
    expect(idAt('a/1.mp3')).toMatch(/^\w+$/);
  });
});

describe('missing tags', () => {
  test.each([
    [
      'Amber/First Light/CD2/03 - Noon.mp3',
      { credit: 'Amber', albumTitle: 'First Light', disc: 2, track: 3, title: 'Noon' },
    ],
    [
      'Amber/1999 - First Light/1-04 Noon.mp3',
      { albumTitle: 'First Light', year: 1999, disc: 1, track: 4, title: 'Noon' },
    ],
    ['Amber - First Light (1999)/05. Noon.mp3', { credit: 'Amber', albumTitle: 'First Light', year: 1999, track: 5 }],
    [
      'Amber/Live - Oslo/01 Noon - Reprise.mp3',
      { credit: 'Amber', albumTitle: 'Live - Oslo', title: 'Noon - Reprise' },
    ],
    ['Various Artists/Mix/07 - Birch - Noon.mp3', { credit: 'Birch', track: 7, title: 'Noon' }],
    ['Amber/One/Amber - One - 08 - Noon.mp3', { credit: 'Amber', track: 8, title: 'Noon' }],
    ['Amber/1984/1984.mp3', { albumTitle: '1984', title: '1984', track: undefined }],
    ['One/09_high_noon.mp3', { credit: 'Unknown Artist', albumTitle: 'One', track: 9, title: 'high noon' }],
  ])('%s', (path, expected) => expect(catalogueOf({ [path]: audio() }).tracks[0]).toMatchObject(expected));

  test('a dropped album or artist is named by the root', () => {
    expect(albumsOf({ '1.mp3': audio() }, 'First Light')).toEqual(['Unknown Artist: First Light (1)']);
    expect(albumsOf({ 'One/1.mp3': audio() }, 'Amber')).toEqual(['Amber: One (1)']);
  });
});

describe('names', () => {
  test('credits are split only at the agreed separators, and shown as written', () => {
    const { artists, tracks } = catalogueOf({
      'a/1.mp3': song('Amber ft. Birch; Cedar / Delta', 'One', 1),
      'b/1.mp3': song('On/Off, Salt & Rain', 'Two', 1),
      'c/1.mp3': song('Elm & Fir', 'Three', 1, { artistNames: ['Elm', 'Fir'] }),
    });
    expect(namesOf(artists)).toEqual(['Amber', 'Birch', 'Cedar', 'Delta', 'Elm', 'Fir', 'On/Off, Salt & Rain']);
    expect(tracks.map(({ credit }) => credit)).toEqual([
      'Amber ft. Birch; Cedar / Delta',
      'Elm & Fir',
      'On/Off, Salt & Rain',
    ]);
    expect(artists[1]).toMatchObject({ albums: [], appearances: [{ title: 'One' }], tracks: [{ title: 'Song 1' }] });
  });

  test('the commonest spelling is shown', () => {
    const spellings = ['ÉLAN', 'Élan'.normalize('NFD'), ' Élan', 'élan'];
    const { artists, genres } = catalogueOf(
      Object.fromEntries(spellings.map((name, i) => [`${i}.mp3`, song(name, 'One', i, { genres: [name] })])),
    );
    expect([namesOf(artists), namesOf(genres)]).toEqual([['Élan'], ['Élan']]);
  });

  test('sorting ignores articles, accents and case, reads numbers and obeys sort tags', () => {
    const order = ['apple', 'The Birches', 'Élan', 'Zed Moor', 'Øya', 'Unit 2', 'Unit 10', 'Яр'];
    const files = order
      .toReversed()
      .map((name, i) => [
        `${i}/1.mp3`,
        song(name, 'A', 1, name === 'Zed Moor' ? { sort: { artist: 'Moor, Zed' } } : {}),
      ]);
    expect(namesOf(catalogueOf(Object.fromEntries(files)).artists)).toEqual(order);
  });

  test('tracks and albums can be put in other orders', () => {
    const catalogue = catalogueOf({
      'a/1.mp3': song('Amber', 'Zoo', 1, { title: 'The Cat', year: 2001, duration: 30 }),
      'a/2.mp3': song('Amber', 'Zoo', 2, { title: 'Dog', year: 2001, duration: 10 }),
      'b/1.mp3': song('Birch', 'Ark', 1, { title: 'Bee', year: 1990, duration: 20 }),
    });
    const titles = (order, isDescending?) =>
      catalogue.sortTracks(catalogue.tracks, order, isDescending).map(({ title }) => title);
    expect(catalogue.songs.map(({ title }) => title)).toEqual(['Bee', 'The Cat', 'Dog']);
    expect(titles('album')).toEqual(['Bee', 'The Cat', 'Dog']);
    expect(titles('duration')).toEqual(['Dog', 'Bee', 'The Cat']);
    expect(titles('year', true)).toEqual(['The Cat', 'Dog', 'Bee']);
    expect(catalogue.sortAlbums(catalogue.albums, 'title').map(({ title }) => title)).toEqual(['Ark', 'Zoo']);
  });

  test('folders form a tree in natural order', () => {
    const catalogue = catalogueOf({ 'b 10/1.mp3': audio(), 'b 9/x/1.mp3': audio(), '1.mp3': audio() });
    expect(catalogue.folders).toMatchObject([
      { name: 'Music', trackCount: 3, folders: [{ name: 'b 9', folders: [{ name: 'x' }] }, { name: 'b 10' }] },
    ]);
    expect(catalogue.tracksUnder(catalogue.folders[0]).map(({ path }) => path)).toEqual([
      '1.mp3',
      'b 9/x/1.mp3',
      'b 10/1.mp3',
    ]);
  });
});

describe('covers', () => {
  const embedded = (id, isFront, album = 'One') => audio({ artists: ['Amber'], album }, { cover: { id, isFront } });
  test.each([
    [
      'a named image before the embedded one',
      { 'x/1.mp3': embedded('in', true), 'x/front.png': image('front'), 'x/Cover.JPG': image('cover') },
      ['cover'],
    ],
    [
      'the embedded front before other images',
      { 'x/1.mp3': embedded('in', true), 'x/scan.jpg': image('scan') },
      ['in'],
    ],
    ['beside the disc folders', { 'x/CD1/1.mp3': embedded('in', true), 'x/folder.jpg': image('folder') }, ['folder']],
    [
      'anything but the back',
      { 'x/1.mp3': song('Amber', 'One', 1), 'x/back.jpg': image('back'), 'x/Scans/img.jpg': image('img') },
      ['img'],
    ],
    [
      'not the artist’s picture above',
      { 'x/One/1.mp3': song('Amber', 'One', 1), 'x/folder.jpg': image('artist') },
      [undefined],
    ],
    [
      'their own in a mixed folder',
      { 'x/1.mp3': embedded('a', true), 'x/2.mp3': embedded('b', true, 'Two'), 'x/folder.jpg': image('f') },
      ['a', 'b'],
    ],
  ])('%s', (_, files, expected) => expect(catalogueOf(files).albums.map(({ coverId }) => coverId)).toEqual(expected));
});

describe('cue sheets', () => {
  const sheet = (name, ...starts) =>
    cue({ album: 'One', albumArtists: ['Amber'] }, [
      name,
      ...starts.map((start, i) => ({ start, track: i + 1, title: `Cut ${i + 1}` })),
    ]);
  const cuts = (files) =>
    catalogueOf(files).tracks.map(({ title, start, end, duration }) => [title, start, end, duration]);
  const TWO_CUTS = [
    ['Cut 1', 0, 50, 50],
    ['Cut 2', 50, undefined, 150],
  ];

  test.each([
    ['another extension and case', { 'x/image.flac': audio(), 'x/a.cue': sheet('IMAGE.wav', 0, 50) }],
    ['another computer’s path', { 'x/image.flac': audio(), 'x/a.cue': sheet('D:\\rips\\image.wav', 0, 50) }],
    ['a renamed image', { 'x/One.ape': audio(), 'x/a.cue': sheet('CDImage.wav', 0, 50) }],
    [
      'two sheets for one image',
      { 'x/i.flac': audio(), 'x/a.cue': sheet('i.wav', 0, 70), 'x/b.cue': sheet('i.flac', 0, 50) },
    ],
    ['a track past the end', { 'x/i.flac': audio(), 'x/a.cue': sheet('i.flac', 0, 50, 900) }],
    ['an embedded sheet', { 'x/i.flac': audio({}, { cue: sheet('', 0, 50).cue }) }],
  ])('%s', (_, files) => expect(cuts(files)).toEqual(TWO_CUTS));

  test('long sound before track 1 becomes a track', () => {
    expect(cuts({ 'i.flac': audio(), 'i.cue': sheet('i.flac', 40, 50) })[0]).toEqual(['Hidden track', 0, 40, 40]);
  });

  test('a sheet with a file for each track only fills gaps in the tags', () => {
    const tracks = [1, 2].map((track) => [`${track}.wav`, { start: 0, track, title: `Cut ${track}` }]);
    const files = {
      'x/1.flac': audio({ title: 'Own' }),
      'x/2.flac': audio(),
      'x/a.cue': cue({ album: 'One' }, ...tracks),
    };
    expect(cuts(files)).toEqual([
      ['Own', undefined, undefined, 200],
      ['Cut 2', undefined, undefined, 200],
    ]);
  });

  test('an image’s gain becomes its tracks’ album gain', () => {
    const files = { 'i.flac': audio({ replayGain: { trackGain: -7 } }), 'i.cue': sheet('i.flac', 0, 50) };
    expect(catalogueOf(files).tracks[1].replayGain).toEqual({ albumGain: -7 });
  });

  test('a missing image is a problem, a leftover sheet is not', () => {
    expect(catalogueOf({ 'x/a.cue': sheet('i.wav', 0, 50) }).problems).toMatchObject([
      { path: 'x/a.cue', message: expect.stringContaining('"i.wav" is missing') },
    ]);
    const split = catalogueOf({ 'x/a.cue': sheet('i.wav', 0, 50), 'x/1.mp3': audio(), 'x/2.mp3': audio() });
    expect([split.problems, split.tracks.length]).toEqual([[], 2]);
  });
});

describe('playlist files', () => {
  const MUSIC = { 'Élan/Hits/01.flac': audio(), 'Birch/Hits/01.flac': audio(), 'Birch/Hits/Noon 100%.mp3': audio() };
  test.each([
    ['../Birch/Hits/01.flac', 'Birch/Hits/01.flac'],
    [`C:\\Users\\me\\${'élan'.normalize('NFD')}\\HITS\\01.FLAC`, 'Élan/Hits/01.flac'],
    ['/mnt/music/Birch/Hits/01.mp3', 'Birch/Hits/01.flac'],
    ['Birch/Hits/01.flac', 'Birch/Hits/01.flac'],
    ['../%C3%89lan/Hits/01.flac', 'Élan/Hits/01.flac'],
    ['/elsewhere/Noon 100%.mp3', 'Birch/Hits/Noon 100%.mp3'],
    ['/music/Cedar/Hits/01.flac', undefined],
    ['/music/Cedar/Other/01.flac', undefined],
    ['https://radio.example/Birch/Hits/01.flac', undefined],
  ])('%s', (entry, path) => {
    const [{ tracks, missingCount }] = catalogueOf({ ...MUSIC, 'lists/Road.m3u': playlist(entry) }).playlists;
    expect([tracks[0]?.path, missingCount]).toEqual([path, path ? 0 : 1]);
  });
});

test('the catalogue does not depend on the order of the files, and holds every track once', () => {
  const maybe = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined });
  const artists = maybe(['Amber'], ['amber'], ['Birch'], ['Amber feat. Birch'], ['Various']);
  const tags = fc.record({
    artists,
    albumArtists: artists,
    album: maybe('One', 'ONE', 'One (Disc 2)', 'Two'),
    title: maybe('A', 'B'),
    track: maybe(1, 2),
    year: maybe(1990, 2000),
    compilation: maybe(true),
    releaseId: maybe('x', 'y'),
  });
  const folder = fc.constantFrom('', 'a/', 'A/', 'a/CD1/', 'a/CD2/', 'b/c/');
  const entry = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.tuple(
        fc.constantFrom('1.mp3', '2.mp3', '01.flac', 'x.mp3'),
        tags.map((value) => audio(value)),
      ),
    },
    fc.tuple(fc.constantFrom('cover.jpg', 'Cover.png', 'x.jpg'), fc.constantFrom('p', 'q').map(image)),
    fc.tuple(fc.constant('list.m3u'), fc.constant(playlist('1.mp3', '../a/x.mp3'))),
  );
  const records = fc
    .array(fc.tuple(folder, entry), { maxLength: 30, size: 'max' })
    .map((files) => recordsOf(Object.fromEntries(files.map(([place, [name, content]]) => [place + name, content]))));
  const withShuffle = records.chain((list) =>
    fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
  );
  fc.assert(
    fc.property(withShuffle, ([list, shuffled]) => {
      const { data } = build(list);
      expect(build(shuffled).data).toEqual(data);
      expect(data.tracks.map(({ path }) => path).sort()).toEqual(
        list.flatMap(({ content, path }) => (content.kind === 'audio' ? path : [])).sort(),
      );
      expect(new Set(data.albums.map(({ id }) => id)).size).toBe(data.albums.length);
    }),
    { numRuns: 200 },
  );
});
