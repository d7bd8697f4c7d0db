import { expect, test } from 'vitest';
import { searchCatalogue } from '../../src/library/search/search';
import { catalogueOf, song } from './records';

const DAY = 86_400_000;
const catalogue = catalogueOf({
  'a/1.flac': song('Élan', 'Straße', 1, { title: 'Midnight', genres: ['Acid Jazz'], year: 1975, bitsPerSample: 24 }),
  'a/2.flac': song('Élan', 'Straße', 2, {
    title: 'Last Night',
    genres: ['Acid Jazz'],
    year: 1975,
    composers: ['Bjørk'],
  }),
  'b/1.m4a': song('Ёлка', 'Ночь', 1, { title: 'Night', genres: ['Pop'], year: 1988, codec: 'AAC' }),
  'c/1.mp3': song('サクラ', 'שָׁלוֹם', 1, { title: 'Re:member', year: 2004, codec: 'MP3' }),
  'd/1.mp3': song('한강', 'ΟΔΌΣ', 1, { title: 'Don’t', codec: 'MP3' }),
});
const idOf = (title) => catalogue.tracks.find((track) => track.title === title)!.id;
const stats = new Map([[idOf('Night'), { rating: 4, favouredAt: 1, playCount: 3, lastPlayedAt: 95 * DAY }]]);
const search = (query) => searchCatalogue(catalogue, query, { stats, now: 100 * DAY });

test.each([
  ['night', ['Night', 'Last Night', 'Midnight']],
  ['ELAN strasse mid', ['Midnight']],
  ['bjork', ['Last Night']],
  ['елка', ['Night']],
  ['さくら', ['Re:member']],
  ['ｻｸﾗ', ['Re:member']],
  ['שלום', ['Re:member']],
  ['οδοσ', ['Don’t']],
  ['하', ['Don’t']],
  ["don't", ['Don’t']],
  ['re:mem', ['Re:member']],
  ['"last night"', ['Last Night']],
  ['night -last', ['Night', 'Midnight']],
  ['genre:jazz year:1970-1979 format:flac', ['Midnight', 'Last Night']],
  ['genre:"acid jazz" bits:24', ['Midnight']],
  ['year:1980s', ['Night']],
  ['year:>1988', ['Re:member']],
  ['year:-1979 title:last', ['Last Night']],
  ['format:m4a', ['Night']],
  ['night -format:flac', ['Night']],
  ['artist:night', []],
  ['artist:elan composer:bjo', ['Last Night']],
  ['folder:A/', ['Midnight', 'Last Night']],
  ['album:ночь', ['Night']],
  ['rating:4+ is:favourite plays:3 played:1w', ['Night']],
  ['played:2d', []],
  ['mid year:', ['Midnight']],
  ['  ', []],
  ['constructor:x', []],
])('%s', (query, titles) => expect(search(query).tracks.map(({ title }) => title)).toEqual(titles));

test('finds albums and artists, under filters by their tracks', () => {
  expect(search('elan')).toMatchObject({ artists: [{ name: 'Élan' }], albums: [{ title: 'Straße' }] });
  expect(search('genre:pop')).toMatchObject({ artists: [{ name: 'Ёлка' }], albums: [{ title: 'Ночь' }] });
  expect(search('elan genre:pop')).toEqual({ artists: [], albums: [], tracks: [] });
});
