// What passes between the page and the library worker.
import type { AlbumData, CatalogueData } from '../catalogue-data';
import type { KeepProgress, ReadOptions, ScanProgress, StorageTrouble, Track } from '../model';
import type { StoreName } from '../storage/schema';

export interface Place {
  rootId: string;
  path: string;
}

export interface ScanRequest {
  rootId: string;
  rootName: string;
  isQuiet: boolean;
  options: ReadOptions;
  handle?: FileSystemDirectoryHandle;
  /** The page is listing this folder of the root, hidden names and all: ask it through `listed`. */
  listedFolder?: string;
}

export type ScanResult = 'done' | 'cancelled' | 'unavailable';

export interface ListedFiles {
  paths: string[];
  /** Given with the last part: the folders that could not be listed. */
  failures?: { path: string; message: string }[];
}

export interface RootTotals {
  trackCount: number;
  keptTrackCount: number;
  keptBytes: number;
}

/** In a piece, a number stands for the track at that index of the catalogue before. */
export type PostedData = Omit<CatalogueData, 'tracks'> & { tracks: (Track | number)[] };

/** What the first screen needs. */
export interface Preview {
  albums: AlbumData[];
  albumCount: number;
  trackCount: number;
  totals: Record<string, RootTotals>;
}

export const PREVIEW_KEY = 'albums';

/** The page, as the worker sees it. */
export interface Host {
  /** Appends to the catalogue that is being received. */
  receivePiece(piece: Partial<PostedData>): void;
  showCatalogue(totals: Record<string, RootTotals>): Promise<void>;
  showScan(progress: ScanProgress): void;
  showKeeping(progress: KeepProgress): void;
  onWrite(store: StoreName, trouble: StorageTrouble | undefined): void;
  /** The next paths of the scan's listing. */
  listed(from: number): Promise<ListedFiles>;
  /** The original, if that takes no prompt. */
  reach(place: Place): Promise<File | undefined>;
  /** Moves the user's data from the first file id of each pair to the second. */
  renameFiles(pairs: [string, string][]): Promise<void>;
}
