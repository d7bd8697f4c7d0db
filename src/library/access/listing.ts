import { isClutter, joinPath } from '../paths';
import type { ListedFiles } from '../service/protocol';
import { walkFolders } from '../walk-folders';

const PATHS_PER_ANSWER = 5000;

export interface PathAndFile {
  path: string;
  file: File;
}

function readEntries(reader: FileSystemDirectoryReader): Promise<FileSystemEntry[]> {
  return new Promise((resolve, reject) => reader.readEntries(resolve, reject));
}

/** The files of a dropped or chosen folder. Only the page can reach them, and only until it is closed. */
export class Listing {
  readonly paths: string[] = [];
  readonly finished: Promise<void>;
  isCancelled = false;
  private readonly sources = new Map<string, File | FileSystemFileEntry>();
  private readonly failures: NonNullable<ListedFiles['failures']> = [];
  private isFinished = false;
  private wake: (() => void) | undefined;

  /** A dropped folder can be listed again; a list of files cannot. */
  constructor(readonly origin: FileSystemDirectoryEntry | readonly PathAndFile[]) {
    if ('length' in origin)
      for (const { path, file } of origin) if (!path.split('/').some(isClutter)) this.add(path, file);
    this.finished = ('length' in origin ? Promise.resolve() : this.walk(origin)).then(() => {
      this.isFinished = true;
      this.wake?.();
    });
  }

  async open(path: string): Promise<File | undefined> {
    const source = this.sources.get(path);
    if (!source || !('file' in source)) return source;
    return new Promise((resolve) => source.file(resolve, () => resolve(undefined)));
  }

  /** Waits for paths beyond the first `count`, and gives them as they lie in the root's `folder`. */
  async after(count: number, folder: string): Promise<ListedFiles> {
    while (this.paths.length <= count && !this.isFinished) await new Promise<void>((resolve) => (this.wake = resolve));
    const paths = this.paths.slice(count, count + PATHS_PER_ANSWER).map((path) => joinPath(folder, path));
    if (!this.isFinished || count + paths.length < this.paths.length) return { paths };
    // A listing that was cut short proves nothing about the files that it did not reach.
    if (this.isCancelled) return { paths, failures: [{ path: folder, message: 'the listing was cancelled' }] };
    return { paths, failures: this.failures.map(({ path, message }) => ({ path: joinPath(folder, path), message })) };
  }

  private add(path: string, source: File | FileSystemFileEntry): void {
    this.paths.push(path);
    this.sources.set(path, source);
  }

  private walk(top: FileSystemDirectoryEntry): Promise<void> {
    return walkFolders(top, {
      list: async (folder, folderPath) => {
        const reader = folder.createReader();
        const subfolders = [];
        for (let entries = await readEntries(reader); entries.length > 0; entries = await readEntries(reader)) {
          for (const entry of entries) {
            if (isClutter(entry.name)) continue;
            const path = joinPath(folderPath, entry.name);
            if (entry.isDirectory) subfolders.push({ folder: entry as FileSystemDirectoryEntry, path });
            else this.add(path, entry as FileSystemFileEntry);
          }
          this.wake?.();
        }
        return subfolders;
      },
      onFailure: (path, message) => this.failures.push({ path, message }),
      isCancelled: () => this.isCancelled,
    });
  }
}
