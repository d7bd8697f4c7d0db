import { withoutExtension } from '../../io/file-name';
import type { AlbumData, CatalogueData } from '../catalogue-data';
import { compareText, getOrCreate, groupBy, memoize, sum } from '../collections';
import { hashText } from '../ids';
import type { Credit, Problem, Track } from '../model';
import { placeKey } from '../paths';
import { type FileRecord, isAudioRecord } from '../records';
import { buildArtists, buildCategories } from './categories';
import { chooseCovers, type Cover } from './covers';
import { isVarious, UNKNOWN_ARTIST } from './credits';
import { assignCueSheets } from './cue-sheets';
import { type Credited, type Entry, makeEntries } from './entries';
import { FileFinder, pathKey } from './file-finder';
import { resolvePlaylists } from './file-playlists';
import { buildFolders } from './folder-tree';
import { type AlbumGroup, groupAlbums } from './group-albums';
import { compareNamed, type Named, NameIndex } from './name-index';
import { commonest, fold, sortKey } from './names';

const NOBODY: Credited = { credit: UNKNOWN_ARTIST, names: [UNKNOWN_ARTIST] };

export interface LibraryInput {
  /** In any order. */
  records: Iterable<FileRecord>;
  rootNames: ReadonlyMap<string, string>;
  isKept?(record: FileRecord): boolean;
}

export interface BuiltCatalogue {
  data: CatalogueData;
  /** For each album. */
  covers: (Cover | undefined)[];
}

interface Names {
  artists: NameIndex;
  genres: NameIndex;
  composers: NameIndex;
}

interface SortedAlbum extends AlbumGroup {
  owners: Named[];
  sortTitle: string;
}

function artistsOf(entry: Entry, { owner }: AlbumGroup): Credited {
  return entry.artists ?? (isVarious(owner.credit) ? NOBODY : owner);
}

function countNames(albums: readonly AlbumGroup[]): Names {
  const names = { artists: new NameIndex(), genres: new NameIndex(), composers: new NameIndex() };
  for (const album of albums) {
    for (const entry of album.entries) {
      const { sort } = entry.tags;
      names.artists.count(artistsOf(entry, album).names, sort?.artist);
      if (entry.albumArtists) names.artists.count(album.owner.names, sort?.albumArtist);
      names.genres.count(entry.genres);
      names.composers.count(entry.composers, sort?.composer);
    }
    // Some taggers write the album artist's sort name and leave the album artist itself out.
    if (!album.entries[0].albumArtists) names.artists.count(album.owner.names, album.entries[0].tags.sort?.albumArtist);
  }
  return names;
}

function sortAlbums(albums: readonly AlbumGroup[], { artists }: Names): SortedAlbum[] {
  return albums
    .map((album) => ({
      ...album,
      owners: artists.resolve(album.owner.names),
      sortTitle: sortKey(
        album.title,
        commonest(album.entries, ({ tags }) => tags.sort?.album),
      ),
    }))
    .sort(
      (a, b) =>
        compareNamed(a.owners[0], b.owners[0]) ||
        (a.year ?? Number.MAX_VALUE) - (b.year ?? Number.MAX_VALUE) ||
        compareText(a.sortTitle, b.sortTitle) ||
        compareText(a.id, b.id),
    );
}

function orderBy(keys: readonly string[]): number[] {
  return [...keys.keys()].sort((a, b) => compareText(keys[a], keys[b]));
}

/** Makes albums and their tracks. Equal lists are shared, which keeps the catalogue small. */
class TrackMaker {
  readonly tracks: Track[] = [];
  private readonly credits = new Map<Named[], Credit[]>();
  private readonly nameLists = new Map<Named[], string[]>();
  private readonly folded = memoize(fold);
  private readonly companions: Map<string, FileRecord[]>;

  constructor(
    records: readonly FileRecord[],
    private readonly names: Names,
    private readonly isKept: LibraryInput['isKept'],
  ) {
    this.companions = groupBy(records, (record) => (record.content.kind === 'companion' ? stemKey(record) : undefined));
  }

  addAlbum(album: SortedAlbum, cover: Cover | undefined): AlbumData {
    const { id, title, year, sortTitle, owner, owners, entries } = album;
    const firstTrack = this.tracks.length;
    for (const entry of entries) this.tracks.push(this.makeTrack(entry, album, cover));
    const credit = owners.length === 1 ? owners[0].name : owner.credit;
    return {
      id,
      title,
      credit,
      artists: this.creditsOf(owners),
      year,
      coverId: cover?.id,
      firstTrack,
      trackCount: entries.length,
      discCount: new Set(entries.map(({ disc }) => disc ?? 1)).size,
      duration: sum(entries, ({ duration }) => duration),
      addedAt: entries.reduce((latest, { file }) => Math.max(latest, file.addedAt), 0),
      isKept: this.tracks.slice(firstTrack).every(({ isKept }) => isKept),
      sortTitle,
      searchText: `${this.folded(title)}\n${this.folded(credit)}`,
    };
  }

  private makeTrack(entry: Entry, album: SortedAlbum, cover: Cover | undefined): Track {
    const { file, song } = entry;
    const { credit, names } = artistsOf(entry, album);
    const composers = this.namesOf(this.names.composers.resolve(entry.composers));
    const people = names.length > 1 ? `${credit} ${names.join(' ')}` : credit;
    const owner = album.owner.credit === credit ? '' : album.owner.credit;
    return {
      id: entry.id,
      title: entry.title,
      credit,
      artists: this.creditsOf(this.names.artists.resolve(names)),
      albumId: album.id,
      albumTitle: album.title,
      coverId: cover?.id,
      disc: entry.disc,
      track: entry.track,
      year: entry.year,
      genres: this.namesOf(this.names.genres.resolve(entry.genres)),
      composers,
      duration: entry.duration,
      codec: song.codec,
      sampleRate: song.sampleRate,
      channels: song.channels,
      bitsPerSample: song.bitsPerSample,
      bitrate: song.bitrate,
      replayGain: entry.tags.replayGain,
      addedAt: file.addedAt,
      rootId: file.rootId,
      path: file.path,
      size: file.size,
      modifiedAt: file.modifiedAt,
      subsong: entry.subsong,
      start: entry.start,
      end: entry.end,
      companions: this.companions.size > 0 ? this.companions.get(stemKey(file))?.map(({ path }) => path) : undefined,
      isKept: this.isKept?.(file) ?? false,
      // The search reads these lines by position.
      searchText: [fold(entry.title), ...[people, owner, album.title, composers.join(' ')].map(this.folded)].join('\n'),
    };
  }

  private creditsOf(list: Named[]): Credit[] {
    return getOrCreate(this.credits, list, () => list.map(({ id, name }) => ({ id, name })));
  }

  private namesOf(list: Named[]): string[] {
    return getOrCreate(this.nameLists, list, () => list.map(({ name }) => name));
  }
}

function stemKey({ rootId, path }: FileRecord): string {
  return `${rootId}/${pathKey(withoutExtension(path))}`;
}

/** The whole of the library's rules: the same records give the same catalogue, whatever their order. */
export function buildCatalogue({ records: unsorted, rootNames, isKept }: LibraryInput): BuiltCatalogue {
  const records = [...unsorted].sort((a, b) => compareText(a.rootId, b.rootId) || compareText(a.path, b.path));
  const problems: Problem[] = [];
  const report = (record: FileRecord, message: string): void => {
    problems.push({ id: hashText(placeKey(record)), rootId: record.rootId, path: record.path, message });
  };
  for (const record of records) if (record.content.kind === 'problem') report(record, record.content.message);

  const files = records.filter(isAudioRecord);
  const finder = new FileFinder(files);
  const groups = groupAlbums(makeEntries(files, assignCueSheets(records, finder, report), rootNames));
  const names = countNames(groups);
  const sorted = sortAlbums(groups, names);
  const covers = chooseCovers(sorted, records);
  const maker = new TrackMaker(records, names, isKept);
  const albums = sorted.map((album, index) => maker.addAlbum(album, covers[index]));
  const { tracks } = maker;

  const entries = sorted.flatMap((album) => album.entries);
  const trackArtists = sorted.flatMap((album) =>
    album.entries.map((entry) => names.artists.resolve(artistsOf(entry, album).names)),
  );
  const data: CatalogueData = {
    tracks,
    albums,
    artists: buildArtists(
      albums,
      (album) => sorted[album].owners,
      (track) => trackArtists[track],
    ),
    genres: buildCategories(albums, (track) => names.genres.resolve(entries[track].genres)),
    composers: buildCategories(albums, (track) => names.composers.resolve(entries[track].composers)),
    folders: buildFolders(tracks, rootNames),
    playlists: resolvePlaylists(records, tracks, finder),
    problems: problems.sort((a, b) => compareText(placeKey(a), placeKey(b))),
    byTitle: orderBy(entries.map(({ title, tags }) => sortKey(title, tags.sort?.title))),
    byArtist: orderBy(trackArtists.map(([first]) => first.sortKey)),
    aliases: files.flatMap(({ formerId, id }): [string, string][] => (formerId ? [[formerId, id]] : [])),
  };
  return { data, covers };
}
