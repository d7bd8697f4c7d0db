// The catalogue with indexes in place of references, so that it can be posted in pieces.
import type { Album, Artist, Category, FilePlaylist, Folder, Problem, Track } from './model';

/** Its tracks are `trackCount` in a row from `firstTrack`. */
export type AlbumData = Omit<Album, 'tracks'> & { firstTrack: number };
export type CategoryData = Omit<Category, 'albums' | 'tracks'> & { albums: number[]; tracks: number[] };
export type ArtistData = CategoryData & Record<keyof Pick<Artist, 'appearances'>, number[]>;
/** A folder comes after its parent, and siblings are in order. */
export type FolderData = Omit<Folder, 'folders' | 'tracks'> & { tracks: number[] };
export type PlaylistData = Omit<FilePlaylist, 'tracks'> & { tracks: number[] };

export interface CatalogueData {
  tracks: Track[];
  albums: AlbumData[];
  artists: ArtistData[];
  genres: CategoryData[];
  composers: CategoryData[];
  folders: FolderData[];
  playlists: PlaylistData[];
  problems: Problem[];
  /** Indexes of the tracks, by title. */
  byTitle: number[];
  /** The same by first artist, then in album order. */
  byArtist: number[];
  /** A file's former id, and its present one. */
  aliases: [string, string][];
}

export function emptyCatalogueData(): CatalogueData {
  return {
    tracks: [],
    albums: [],
    artists: [],
    genres: [],
    composers: [],
    folders: [],
    playlists: [],
    problems: [],
    byTitle: [],
    byArtist: [],
    aliases: [],
  };
}
