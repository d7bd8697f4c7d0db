import type { Catalogue, SearchResults, Track } from '../model';
import { parseQuery, type QueryContext } from './query';
import { TextIndex } from './text-index';

/** Up to here it is quicker to go from the tracks found to their albums; beyond it an album's first track mostly passes. */
const FEW_TRACKS = 5000;

const indexes = new WeakMap<object, unknown>();

function indexOf<Item extends { searchText: string }>(items: readonly Item[]): TextIndex<Item> {
  if (!indexes.has(items)) indexes.set(items, new TextIndex(items));
  return indexes.get(items) as TextIndex<Item>;
}

/** Does in small steps what the first search would otherwise do at once. */
export function* prepareSearch({ tracks, albums, artists }: Catalogue): Generator<void> {
  for (const index of [indexOf(tracks), indexOf(albums), indexOf(artists)]) while (index.grow()) yield;
}

/** The best matches come first, and equals in the library's order. With filters, albums and artists need a track that passes. */
export function searchCatalogue(catalogue: Catalogue, text: string, context: QueryContext): SearchResults {
  const { words, implied, filters } = parseQuery(text, context);
  if (words.length === 0 && filters.length === 0) return { artists: [], albums: [], tracks: [] };
  const phrase = words.join(' ');
  const passes = (track: Track): boolean => {
    for (let i = 0; i < filters.length; i++) if (!filters[i](track)) return false;
    return true;
  };
  const tracks = indexOf(catalogue.tracks).find([...words, ...implied], phrase, passes);

  let hasArtistMatch = (page: { id: string; tracks: readonly Track[] }): boolean =>
    filters.length === 0 || page.tracks.some(passes);
  let hasAlbumMatch = hasArtistMatch;
  if (filters.length > 0 && tracks.length <= FEW_TRACKS) {
    const albumIds = new Set(tracks.map(({ albumId }) => albumId));
    const owners = [...albumIds].flatMap((id) => catalogue.album(id)?.artists ?? []);
    const artistIds = new Set([...owners, ...tracks.flatMap(({ artists }) => artists)].map(({ id }) => id));
    hasAlbumMatch = ({ id }) => albumIds.has(id);
    hasArtistMatch = ({ id }) => artistIds.has(id);
  }
  return {
    artists: indexOf(catalogue.artists).find(words, phrase, hasArtistMatch),
    albums: indexOf(catalogue.albums).find(words, phrase, hasAlbumMatch),
    tracks,
  };
}
