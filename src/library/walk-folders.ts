import { describeError, isMediaError } from '../io/errors';
import { withinLimit } from '../io/limits';

const FOLDERS_AT_ONCE = 8;

export interface FolderWalk<Folder> {
  /** Deals with a folder's files and returns its subfolders. */
  list(folder: Folder, path: string): Promise<{ folder: Folder; path: string }[]>;
  onFailure(path: string, message: string): void;
  isCancelled(): boolean;
}

/** Lists a tree, a few folders at a time and depth first, so that an album's discs are found together. */
export function walkFolders<Folder>(top: Folder, { list, onFailure, isCancelled }: FolderWalk<Folder>): Promise<void> {
  const waiting = [{ folder: top, path: '' }];
  let active = 0;

  async function visit(folder: Folder, path: string): Promise<void> {
    try {
      withinLimit('folderDepth', path.split('/').length);
      for (const subfolder of (await list(folder, path)).reverse()) waiting.push(subfolder);
    } catch (error) {
      onFailure(path, isMediaError(error) ? describeError(error) : 'the folder cannot be listed');
    }
  }

  return new Promise((resolve) => {
    function proceed(): void {
      while (active < FOLDERS_AT_ONCE && !isCancelled()) {
        const next = waiting.pop();
        if (!next) break;
        active++;
        void visit(next.folder, next.path).then(() => {
          active--;
          proceed();
        });
      }
      if (active === 0) resolve();
    }
    proceed();
  });
}
