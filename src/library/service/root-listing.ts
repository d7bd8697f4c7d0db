import { folderOf, isClutter, isWithin, joinPath } from '../paths';
import type { FileRecord } from '../records';
import type { Remote } from '../rpc';
import { kindOf } from '../scan/file-kinds';
import { walkFolders } from '../walk-folders';
import type { Host, ScanRequest } from './protocol';

export interface FoundFile {
  path: string;
  open(): Promise<File | undefined>;
  hiddenUnder?: string;
}

/** Lists a root through its handle, then adds what only the page can see, and knows afterwards what is gone. */
export class RootListing {
  readonly paths = new Set<string>();
  /** By folder. */
  readonly failures = new Map<string, string>();
  private readonly foldersOfHandle = new Set<string>();

  constructor(
    private readonly request: ScanRequest,
    private readonly host: Remote<Host>,
    private readonly onFile: (file: FoundFile) => void,
    private readonly isCancelled: () => boolean,
  ) {}

  async run(): Promise<void> {
    const { handle, listedFolder } = this.request;
    if (handle) await this.walkHandle(handle);
    if (listedFolder !== undefined) await this.takePageListing();
  }

  /** Whether the listing proves that a file known before is no longer there. */
  provesGone({ path, hiddenUnder }: Pick<FileRecord, 'path' | 'hiddenUnder'>): boolean {
    if (this.paths.has(path) || [...this.failures.keys()].some((folder) => isWithin(path, folder))) return false;
    const { handle, listedFolder } = this.request;
    if (listedFolder !== undefined && isWithin(path, listedFolder)) return true;
    return handle !== undefined && (hiddenUnder === undefined || !this.foldersOfHandle.has(hiddenUnder));
  }

  private add(file: FoundFile): void {
    if (this.paths.has(file.path) || !kindOf(file.path)) return;
    this.paths.add(file.path);
    this.onFile(file);
  }

  private walkHandle(top: FileSystemDirectoryHandle): Promise<void> {
    return walkFolders(top, {
      list: async (folder, folderPath) => {
        const subfolders = [];
        for await (const entry of folder.values()) {
          if (isClutter(entry.name)) continue;
          const path = joinPath(folderPath, entry.name);
          if (entry.kind === 'directory') subfolders.push({ folder: entry, path });
          else this.add({ path, open: () => entry.getFile() });
        }
        this.foldersOfHandle.add(folderPath);
        return subfolders;
      },
      onFailure: (path, message) => this.failures.set(path, message),
      isCancelled: this.isCancelled,
    });
  }

  private async takePageListing(): Promise<void> {
    const { rootId, handle } = this.request;
    for (let count = 0; !this.isCancelled();) {
      const { paths, failures } = await this.host.listed(count);
      count += paths.length;
      for (const path of paths) {
        const open = (): Promise<File | undefined> => this.host.reach({ rootId, path });
        this.add({ path, open, hiddenUnder: handle && this.deepestFolderOfHandle(path) });
      }
      if (!failures) continue;
      for (const { path, message } of failures) if (!this.foldersOfHandle.has(path)) this.failures.set(path, message);
      return;
    }
  }

  private deepestFolderOfHandle(path: string): string {
    let folder = folderOf(path);
    while (folder && !this.foldersOfHandle.has(folder)) folder = folderOf(folder);
    return folder;
  }
}
