import type { Catalogue, SearchResults, Track } from '../model';
import { parseQuery, type QueryContext } from './query';

const LINE_FEED = 10;
const SPACE = 32;

/** From 0, the whole name, to 4, a match outside the name. */
function rankOf(text: string, phrase: string): number {
  const at = text.indexOf(phrase);
  if (at === 0) return text.length === phrase.length || text.charCodeAt(phrase.length) === LINE_FEED ? 0 : 1;
  const nameEnd = text.indexOf('\n');
  if (at < 0 || (nameEnd >= 0 && at > nameEnd)) return 4;
  return text.charCodeAt(at - 1) === SPACE ? 2 : 3;
}

/** A plain pass over folded text: at 100,000 tracks it takes less than a frame, and needs no index to keep up. */
function find<Item extends { searchText: string }>(
  items: readonly Item[],
  words: string[],
  accept: (item: Item) => boolean,
): Item[] {
  const phrase = words.join(' ');
  // The longest word is likely the rarest, and so rules out the most.
  const needles = words.toSorted((a, b) => b.length - a.length);
  const ranked: Item[][] = [[], [], [], [], []];
  for (const item of items) {
    const text = item.searchText;
    let found = 0;
    while (found < needles.length && text.includes(needles[found])) found++;
    if (found === needles.length && accept(item)) ranked[phrase ? rankOf(text, phrase) : 0].push(item);
  }
  return ranked[0].concat(...ranked.slice(1));
}

/** The best matches come first, and equals in the library's order. With filters, albums and artists need a track that passes. */
export function searchCatalogue(catalogue: Catalogue, text: string, context: QueryContext): SearchResults {
  const { words, filters } = parseQuery(text, context);
  if (words.length === 0 && filters.length === 0) return { artists: [], albums: [], tracks: [] };
  const passes = (track: Track): boolean => {
    for (const filter of filters) if (!filter(track)) return false;
    return true;
  };
  const tracks = find(catalogue.tracks, words, passes);
  if (filters.length === 0) {
    return {
      artists: find(catalogue.artists, words, () => true),
      albums: find(catalogue.albums, words, () => true),
      tracks,
    };
  }
  const albumIds = new Set<string>();
  const artistIds = new Set<string>();
  tracks.forEach(({ albumId, artists }, index) => {
    // Neighbours mostly share both.
    if (albumId !== tracks[index - 1]?.albumId) albumIds.add(albumId);
    if (artists !== tracks[index - 1]?.artists) for (const { id } of artists) artistIds.add(id);
  });
  return {
    artists: find(catalogue.artists, words, ({ id }) => artistIds.has(id)),
    albums: find(catalogue.albums, words, ({ id }) => albumIds.has(id)),
    tracks,
  };
}
