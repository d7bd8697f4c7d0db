// The pages of artists, genres and composers.
import type { AlbumData, ArtistData, CategoryData } from '../catalogue-data';
import { getOrCreate } from '../collections';
import { compareNamed, type Named } from './name-index';
import { fold } from './names';

function addOnce(indexes: number[], index: number): void {
  if (indexes.at(-1) !== index) indexes.push(index);
}

function finish<Page extends CategoryData>(pages: Map<Named, Page>): Page[] {
  return [...pages].sort(([a], [b]) => compareNamed(a, b)).map(([, page]) => page);
}

function emptyPage({ id, name }: Named): CategoryData {
  return { id, name, searchText: fold(name), albums: [], tracks: [] };
}

export function buildCategories(
  albums: readonly AlbumData[],
  namesOfTrack: (index: number) => Named[],
): CategoryData[] {
  const pages = new Map<Named, CategoryData>();
  albums.forEach(({ firstTrack, trackCount, coverId }, album) => {
    for (let track = firstTrack; track < firstTrack + trackCount; track++) {
      for (const named of namesOfTrack(track)) {
        const page = getOrCreate(pages, named, emptyPage);
        page.coverId ??= coverId;
        addOnce(page.albums, album);
        addOnce(page.tracks, track);
      }
    }
  });
  return finish(pages);
}

export function buildArtists(
  albums: readonly AlbumData[],
  ownersOfAlbum: (index: number) => Named[],
  artistsOfTrack: (index: number) => Named[],
): ArtistData[] {
  const pages = new Map<Named, ArtistData>();
  const create = (named: Named): ArtistData => ({ ...emptyPage(named), appearances: [] });
  albums.forEach(({ firstTrack, trackCount }, album) => {
    const owners = ownersOfAlbum(album).map((named) => getOrCreate(pages, named, create));
    for (const owner of owners) addOnce(owner.albums, album);
    for (let track = firstTrack; track < firstTrack + trackCount; track++) {
      for (const owner of owners) addOnce(owner.tracks, track);
      for (const named of artistsOfTrack(track)) {
        const page = getOrCreate(pages, named, create);
        addOnce(page.tracks, track);
        if (!owners.includes(page)) addOnce(page.appearances, album);
      }
    }
  });
  const byYear = (a: number, b: number): number =>
    (albums[a].year ?? Number.MAX_VALUE) - (albums[b].year ?? Number.MAX_VALUE);
  for (const page of pages.values()) {
    const shown = [...page.albums.sort(byYear), ...page.appearances.sort(byYear)];
    page.coverId = shown.map((index) => albums[index].coverId).find(Boolean);
  }
  return finish(pages);
}
