// The library's folders, and what can be reached of them just now.
import { failure } from '../failures';
import type { Failure, Root, RootStatus } from '../model';
import { isWithin } from '../paths';
import type { Place, RootTotals } from '../service/protocol';
import { SharedTable, type TableContext } from '../storage/shared-table';
import { askPermission, fileAt, hasContent, isGranted } from './handles';
import type { Listing } from './listing';

export interface StoredRoot {
  id: string;
  name: string;
  addedAt: number;
  handle?: FileSystemDirectoryHandle;
  /** It has been listed in a way that hides no names. */
  wasListedInFull?: boolean;
}

interface Link {
  folder: string;
  listing: Listing;
  /** It has only some of the folder's files. */
  isPartial: boolean;
}

const NO_TOTALS: RootTotals = { trackCount: 0, keptTrackCount: 0, keptBytes: 0 };

export class Roots {
  readonly table: SharedTable<StoredRoot>;
  /** Newest first. */
  private readonly links = new Map<string, Link[]>();
  private readonly granted = new Set<string>();
  private readonly unavailable = new Set<string>();
  private readonly prompts = new Map<string, Promise<boolean>>();

  constructor(
    context: TableContext,
    private readonly onChange: () => void,
  ) {
    this.table = new SharedTable(context, 'roots', () => {
      for (const id of this.links.keys()) if (!this.get(id)) this.links.delete(id);
      void this.checkPermissions();
    });
  }

  get(id: string): StoredRoot | undefined {
    return this.table.rows.get(id);
  }

  all(): StoredRoot[] {
    return [...this.table.rows.values()].sort((a, b) => a.addedAt - b.addedAt);
  }

  describe(totals: Record<string, RootTotals>): Root[] {
    return this.all().map(({ id, name, handle, wasListedInFull }) => {
      const own = totals[id] ?? NO_TOTALS;
      const isAllKept = own.trackCount > 0 && own.keptTrackCount === own.trackCount;
      const canRescan = handle !== undefined || this.droppedEntry(id) !== undefined;
      return {
        id,
        name,
        status: isAllKept ? 'ready' : this.statusOf(id),
        canRescan,
        mayHideFiles: !wasListedInFull,
        ...own,
      };
    });
  }

  statusOf(id: string): RootStatus {
    if (this.unavailable.has(id)) return 'unavailable';
    if (this.granted.has(id) || this.links.get(id)?.some(({ folder, isPartial }) => !folder && !isPartial))
      return 'ready';
    return this.get(id)?.handle ? 'needs-permission' : 'needs-relinking';
  }

  /** Why a root that is not ready cannot be read. */
  failureOf(id: string): Failure {
    const name = `“${this.get(id)?.name ?? ''}”`;
    const status = this.statusOf(id);
    if (status === 'needs-permission') return failure(status, `Spindle needs your permission to read ${name} again.`);
    if (status === 'unavailable') return failure(status, `${name} cannot be reached. Is its drive plugged in?`);
    return failure('needs-relinking', `Drop or choose ${name} again, so that Spindle can read it.`);
  }

  async checkPermissions(): Promise<void> {
    for (const { id, handle } of this.all())
      this.mark(this.granted, id, handle !== undefined && (await isGranted(handle)));
    this.onChange();
  }

  setAvailable(id: string, isAvailable: boolean): void {
    if (this.unavailable.has(id) !== isAvailable) return;
    this.mark(this.unavailable, id, !isAvailable);
    this.onChange();
  }

  /** The handle, if it may be read. @param mayAsk Prompts if need be, once however many callers wait. */
  async handleOf(id: string, mayAsk = false): Promise<FileSystemDirectoryHandle | undefined> {
    const handle = this.get(id)?.handle;
    if (!handle) return undefined;
    let isAllowed = await isGranted(handle);
    if (!isAllowed && mayAsk) {
      if (!this.prompts.has(id))
        this.prompts.set(
          id,
          askPermission(handle).finally(() => this.prompts.delete(id)),
        );
      isAllowed = (await this.prompts.get(id)) === true;
    }
    if (isAllowed !== this.granted.has(id)) {
      this.mark(this.granted, id, isAllowed);
      this.onChange();
    }
    return isAllowed ? handle : undefined;
  }

  link(id: string, folder: string, listing: Listing, isPartial = false): void {
    this.links.set(id, [{ folder, listing, isPartial }, ...(this.links.get(id) ?? [])]);
    this.onChange();
  }

  /** Lets go of the listings that a complete newer one replaces. */
  dropOlderLinks(id: string, folder: string, listing: Listing): void {
    const links = this.links.get(id);
    if (links)
      this.links.set(
        id,
        links.filter((link) => link.listing === listing || !isWithin(link.folder, folder)),
      );
  }

  droppedEntry(id: string): FileSystemDirectoryEntry | undefined {
    for (const { folder, listing } of this.links.get(id) ?? [])
      if (!folder && !('length' in listing.origin)) return listing.origin;
    return undefined;
  }

  /** The original file, without a prompt. The handle comes first, because it always gives the file as it is now. */
  async reach({ rootId, path }: Place): Promise<File | undefined> {
    const handle = await this.handleOf(rootId);
    let file = handle && (await fileAt(handle, path));
    for (const { folder, listing } of this.links.get(rootId) ?? []) {
      if (!file && isWithin(path, folder)) file = await listing.open(path.slice(folder ? folder.length + 1 : 0));
    }
    if (file) this.setAvailable(rootId, true);
    return file;
  }

  async checkAvailable(id: string): Promise<boolean> {
    const handle = await this.handleOf(id);
    if (handle) this.setAvailable(id, await hasContent(handle));
    return this.statusOf(id) === 'ready';
  }

  /** Looks into why a file was not reached. */
  async explainMissing({ rootId, path }: Place): Promise<Failure> {
    if (!(await this.checkAvailable(rootId))) return this.failureOf(rootId);
    const handle = await this.handleOf(rootId);
    const names = path.split('/');
    // The handle refuses a hidden name with a TypeError, whether or not there is such a file.
    const isRefused = (name: string): Promise<boolean> | undefined =>
      handle?.getFileHandle(name).then(
        () => false,
        (error: unknown) => error instanceof TypeError,
      );
    if (!this.links.has(rootId) && (await Promise.all(names.map(isRefused))).includes(true)) {
      const message = `The browser hides “${names.at(-1)}” because of its name. Drop or choose “${this.get(rootId)?.name}” again to play it.`;
      return failure('needs-relinking', message);
    }
    return failure('not-found', `“${names.at(-1)}” is no longer in its folder.`);
  }

  private mark(ids: Set<string>, id: string, isMember: boolean): void {
    if (isMember) ids.add(id);
    else ids.delete(id);
  }
}
