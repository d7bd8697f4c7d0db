// Turns posted catalogue data into the linked objects that the interface uses.
import { type CatalogueData, emptyCatalogueData } from './catalogue-data';
import { compareText } from './collections';
import { fileIdOf, withFileId } from './ids';
import type { Album, AlbumOrder, Catalogue, Folder, Track, TrackOrder } from './model';

const ITEMS_PER_STEP = 1000;

type Steps<Result> = Generator<void, Result>;

function* linkEach<Data, Item extends { id: string }>(
  list: readonly Data[],
  link: (data: Data) => Item,
): Steps<{ items: Item[]; byId: Map<string, Item> }> {
  const items: Item[] = [];
  const byId = new Map<string, Item>();
  for (const data of list) {
    const item = link(data);
    byId.set(item.id, item);
    if (items.push(item) % ITEMS_PER_STEP === 0) yield;
  }
  return { items, byId };
}

function ranksOf(order: readonly number[]): Uint32Array {
  const ranks = new Uint32Array(order.length);
  order.forEach((index, rank) => (ranks[index] = rank));
  return ranks;
}

/** Stable. Sorting one typed array of whole numbers is several times as fast as calling a comparison. */
function sortByWholeKey<Item>(items: readonly Item[], keyOf: (item: Item) => number, isDescending: boolean): Item[] {
  const { length } = items;
  const largest = Math.floor(Number.MAX_SAFE_INTEGER / (length + 1)) - 1;
  const packed = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const key = Math.max(0, Math.min(largest, Math.round(keyOf(items[i]))));
    packed[i] = (isDescending ? largest - key : key) * length + i;
  }
  packed.sort();
  return items.map((_, i) => items[packed[i] % length]);
}

const ALBUM_COMPARISONS: Record<Exclude<AlbumOrder, 'artist'>, (a: Album, b: Album) => number> = {
  title: (a, b) => compareText(a.sortTitle, b.sortTitle),
  year: (a, b) => (a.year ?? 0) - (b.year ?? 0),
  added: (a, b) => a.addedAt - b.addedAt,
};

function ranksByAlbumTitle({ albums, tracks }: CatalogueData): Uint32Array {
  const ranks = new Uint32Array(tracks.length);
  let rank = 0;
  for (const { firstTrack, trackCount } of albums.toSorted((a, b) => compareText(a.sortTitle, b.sortTitle))) {
    for (let i = 0; i < trackCount; i++) ranks[firstTrack + i] = rank++;
  }
  return ranks;
}

function tracksUnder(folder: Folder): Track[] {
  return [...folder.tracks, ...folder.folders.flatMap(tracksUnder)];
}

/** Yields often, so that the caller can let the page breathe. */
export function* linkCatalogue(data: CatalogueData): Steps<Catalogue> {
  const { tracks } = data;
  const indexes = new Map<string, number>();
  for (let index = 0; index < tracks.length; index++) {
    indexes.set(tracks[index].id, index);
    if (index % ITEMS_PER_STEP === 0) yield;
  }
  const tracksAt = (list: number[]): Track[] => list.map((index) => tracks[index]);
  const albums = yield* linkEach(data.albums, ({ firstTrack, ...album }) => ({
    ...album,
    tracks: tracks.slice(firstTrack, firstTrack + album.trackCount),
  }));
  const albumsAt = (list: number[]): Album[] => list.map((index) => albums.items[index]);
  const linkPage = <Page extends { albums: number[]; tracks: number[] }>(
    page: Page,
  ): Omit<Page, 'albums' | 'tracks'> & { albums: Album[]; tracks: Track[] } => ({
    ...page,
    albums: albumsAt(page.albums),
    tracks: tracksAt(page.tracks),
  });
  const artists = yield* linkEach(data.artists, (artist) => ({
    ...linkPage(artist),
    appearances: albumsAt(artist.appearances),
  }));
  const genres = yield* linkEach(data.genres, linkPage);
  const composers = yield* linkEach(data.composers, linkPage);
  const playlists = yield* linkEach(data.playlists, (playlist) => ({ ...playlist, tracks: tracksAt(playlist.tracks) }));
  const folders = yield* linkEach(data.folders, (folder) => ({
    ...folder,
    folders: [] as Folder[],
    tracks: tracksAt(folder.tracks),
  }));
  const topFolders: Folder[] = [];
  for (const folder of folders.items) (folders.byId.get(folder.parentId ?? '')?.folders ?? topFolders).push(folder);
  yield;

  const aliases = new Map(data.aliases);
  const track = (id: string): Track | undefined =>
    tracks[indexes.get(id) ?? indexes.get(withFileId(id, aliases.get(fileIdOf(id)) ?? '')) ?? -1];
  const [titleRanks, artistRanks] = [data.byTitle, data.byArtist].map(ranksOf);
  const indexOf = ({ id }: Track): number => indexes.get(id) ?? 0;
  let albumRanks: Uint32Array | undefined;
  const trackKeys: Record<TrackOrder, (track: Track) => number> = {
    title: (item) => titleRanks[indexOf(item)],
    artist: (item) => artistRanks[indexOf(item)],
    album: (item) => (albumRanks ??= ranksByAlbumTitle(data))[indexOf(item)],
    year: ({ year = 0 }) => year,
    duration: ({ duration }) => duration * 1000,
    added: ({ addedAt }) => addedAt / 1000,
  };
  const albumIndexes = new Map(albums.items.map(({ id }, index) => [id, index]));
  const byArtist = (a: Album, b: Album): number => (albumIndexes.get(a.id) ?? 0) - (albumIndexes.get(b.id) ?? 0);

  return {
    tracks,
    songs: tracksAt(data.byTitle),
    albums: albums.items,
    artists: artists.items,
    genres: genres.items,
    composers: composers.items,
    folders: topFolders,
    playlists: playlists.items,
    problems: data.problems,
    track,
    album: (id) => albums.byId.get(id),
    artist: (id) => artists.byId.get(id),
    genre: (id) => genres.byId.get(id),
    composer: (id) => composers.byId.get(id),
    folder: (id) => folders.byId.get(id),
    playlist: (id) => playlists.byId.get(id),
    tracksOf: (ids) => ids.map(track).filter((found) => found !== undefined),
    tracksUnder,
    sortTracks: (list, order, isDescending = false) => sortByWholeKey(list, trackKeys[order], isDescending),
    sortAlbums(list, order, isDescending = false) {
      const compare = order === 'artist' ? byArtist : ALBUM_COMPARISONS[order];
      return list.toSorted(isDescending ? (a, b) => compare(b, a) : compare);
    },
  };
}

/** In one go: for small catalogues, and where no page is waiting. */
export function linkCatalogueNow(data: Partial<CatalogueData>): Catalogue {
  const steps = linkCatalogue({ ...emptyCatalogueData(), ...data });
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
