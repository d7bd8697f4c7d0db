// Decides which tracks make an album: first within each folder, then across folders.
import { compareText, groupBy } from '../collections';
import { hashText } from '../ids';
import { isVarious, UNKNOWN_ARTIST, VARIOUS_ARTISTS } from './credits';
import type { Credited, Entry } from './entries';
import { commonest, nameKey, naturalKey } from './names';

const UNKNOWN_ALBUM = 'Unknown Album';
const VARIOUS: Credited = { credit: VARIOUS_ARTISTS, names: [VARIOUS_ARTISTS] };

export interface AlbumGroup {
  id: string;
  title: string;
  owner: Credited;
  year?: number;
  /** By disc and number. */
  entries: Entry[];
}

/** The tracks of one folder with one album title and one owner. */
interface Cluster {
  title: string;
  owner: Credited;
  entries: Entry[];
}

function alone(name: string): Credited {
  return isVarious(name) ? VARIOUS : { credit: name, names: [name] };
}

/** The first name decides: a guest on some tracks must not split an album. */
function ownerKey({ names: [first] }: Credited): string {
  return nameKey(isVarious(first) ? VARIOUS_ARTISTS : first);
}

function commonestOwner(owners: Credited[]): Credited {
  const credit = commonest(owners, (owner) => owner.credit);
  const owner = owners.find((candidate) => candidate.credit === credit) ?? owners[0];
  return isVarious(owner.names[0]) ? VARIOUS : owner;
}

function inferOwner(entries: Entry[]): Credited {
  if (entries.some(({ tags }) => tags.compilation)) return VARIOUS;
  const firstArtists = entries.flatMap(({ artists }) => artists?.names[0] ?? []);
  if (new Set(firstArtists.map(nameKey)).size > 1) return VARIOUS;
  return alone(commonest(firstArtists, (name) => name) ?? entries[0].folder.artist ?? UNKNOWN_ARTIST);
}

/** Tracks without an album artist go with those that have one, where it is clear which. */
function splitByOwner(title: string, entries: Entry[]): Cluster[] {
  const keys = new Set(entries.flatMap(({ albumArtists }) => (albumArtists ? ownerKey(albumArtists) : [])));
  const groups = groupBy(entries, ({ albumArtists, artists }) => {
    if (albumArtists) return ownerKey(albumArtists);
    if (keys.size === 1) return [...keys][0];
    return artists && keys.has(ownerKey(artists)) ? ownerKey(artists) : '';
  });
  return Array.from(groups, ([key, members]) => ({
    title,
    owner: key ? commonestOwner(members.flatMap(({ albumArtists }) => albumArtists ?? [])) : inferOwner(members),
    entries: members,
  }));
}

/** The title for a folder's tracks that have none: that of the album around them, else the folder's name. */
function strayTitle(entries: Entry[]): (stray: Entry) => string {
  const fromFolder = entries[0].folder.album ?? UNKNOWN_ALBUM;
  const titled = entries.filter(({ album }) => album !== undefined);
  if (titled.length === entries.length || 2 * titled.length < entries.length) return () => fromFolder;
  if (new Set(titled.map(({ album = '' }) => nameKey(album))).size > 1) return () => fromFolder;
  const artistKeys = new Set(titled.flatMap(({ artists }) => (artists ? ownerKey(artists) : [])));
  return ({ artists }) => {
    const belongs = !artists || artistKeys.size !== 1 || artistKeys.has(ownerKey(artists));
    return (belongs && titled[0].album) || fromFolder;
  };
}

function clusterFolder(entries: Entry[]): Cluster[] {
  const titleOfStray = strayTitle(entries);
  const titleOf = (entry: Entry): string => entry.album ?? titleOfStray(entry);
  const groups = groupBy(entries, (entry) => {
    const title = titleOf(entry);
    // Loose singles have only their folder in common, and each is best found under its artist.
    return title === UNKNOWN_ALBUM && entry.artists ? `\0${ownerKey(entry.artists)}` : nameKey(title);
  });
  return [...groups.values()].flatMap((members) => splitByOwner(titleOf(members[0]), members));
}

function yearOf(entries: Entry[]): number | undefined {
  const year = commonest(entries, (entry) => entry.year?.toString());
  return year === undefined ? undefined : Number(year);
}

/** Whether two clusters put different songs in most of the places that both fill. */
function disagree(clusters: Cluster[]): boolean {
  const titles = new Map<string, string>();
  let balance = 0;
  for (const { entries } of clusters) {
    const places = entries.flatMap(({ disc, track, title }) =>
      track === undefined ? [] : { place: `${disc ?? 1}/${track}`, title: nameKey(title) },
    );
    for (const { place, title } of places) if (titles.has(place)) balance += titles.get(place) === title ? -1 : 1;
    for (const { place, title } of places) titles.set(place, title);
  }
  return balance > 0;
}

/** Clusters with one owner and title are one album, unless they are plainly different records. */
function separateReleases(clusters: Cluster[]): Map<string, Cluster[]> {
  if (clusters.every(({ entries }) => entries.every(({ tags }) => tags.releaseId))) {
    const parts = clusters.flatMap((cluster) =>
      Array.from(groupBy(cluster.entries, ({ tags }) => tags.releaseId).values(), (entries) => ({
        ...cluster,
        entries,
      })),
    );
    return groupBy(parts, ({ entries }) => entries[0].tags.releaseId);
  }
  if (clusters.length === 1 || !disagree(clusters)) return new Map([['', clusters]]);
  const { owner } = clusters[0];
  const isAnonymous = owner === VARIOUS || owner.credit === UNKNOWN_ARTIST;
  return groupBy(clusters, ({ entries }) =>
    isAnonymous ? `${entries[0].file.rootId}/${entries[0].folder.albumFolder}` : String(yearOf(entries)),
  );
}

function inPlayingOrder(entries: Entry[]): Entry[] {
  // Unnumbered discs in folders of their own must not be interleaved, while a numbered album may be scattered anywhere.
  const folderKey = ({ file }: Entry): string => `${file.rootId}/${file.path.slice(0, file.path.lastIndexOf('/') + 1)}`;
  const folders = [...groupBy(entries, folderKey).values()];
  const places = entries.flatMap(({ disc, track }) => (track === undefined ? [] : `${disc ?? 1}/${track}`));
  const isByFolder =
    folders.length > 1 &&
    2 * (places.length - new Set(places).size) >= Math.min(...folders.map(({ length }) => length));
  return entries.sort(
    (a, b) =>
      (a.disc ?? 1) - (b.disc ?? 1) ||
      (isByFolder ? compareText(naturalKey(folderKey(a)), naturalKey(folderKey(b))) : 0) ||
      (a.track ?? Number.MAX_VALUE) - (b.track ?? Number.MAX_VALUE) ||
      compareText(naturalKey(a.file.path), naturalKey(b.file.path)),
  );
}

function makeAlbum(key: string, clusters: Cluster[]): AlbumGroup {
  const entries = inPlayingOrder(clusters.flatMap((cluster) => cluster.entries));
  const stated = entries.flatMap(({ albumArtists }) => albumArtists ?? []);
  return {
    id: hashText(key),
    title: commonest(entries, ({ album }) => album) ?? clusters[0].title,
    owner: commonestOwner(stated.length > 0 ? stated : clusters.map(({ owner }) => owner)),
    year: yearOf(entries),
    entries,
  };
}

/** @param entries In a fixed order, which breaks ties. */
export function groupAlbums(entries: readonly Entry[]): AlbumGroup[] {
  const ownFile = ({ file, subsong }: Entry): string => (subsong === undefined ? '' : file.id);
  const folders = groupBy(entries, (entry) => ownFile(entry) || `${entry.file.rootId}/${entry.folder.albumFolder}`);
  const clusters = [...folders.values()].flatMap(clusterFolder);
  const namesakes = groupBy(
    clusters,
    ({ owner, title, entries }) => `${ownerKey(owner)}\0${nameKey(title)}\0${ownFile(entries[0])}`,
  );
  return [...namesakes].flatMap(([key, members]) => {
    const releases = separateReleases(members);
    return Array.from(releases, ([mark, parts]) => makeAlbum(releases.size > 1 ? `${key}\0${mark}` : key, parts));
  });
}
