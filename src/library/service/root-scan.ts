import { randomId } from '../ids';
import type { ScanProgress } from '../model';
import { placeKey } from '../paths';
import { isStale } from '../read-options';
import { type AudioContent, type FileContent, type FileRecord, READER_VERSION } from '../records';
import type { Remote } from '../rpc';
import { type Identity, isSameFile, traitsOf } from '../rules/identity';
import { kindOf } from '../scan/file-kinds';
import type { ReaderPool } from '../scan/reader-pool';
import { TaskQueue, Throttled } from '../scheduling';
import type { Copies } from './copies';
import type { Host, ScanRequest, ScanResult } from './protocol';
import { type FoundFile, RootListing } from './root-listing';
import type { Tables } from './tables';

/** The browser's read rate levels off here. */
const FILES_AT_ONCE = 32;
const PROGRESS_MS = 300;
const SAVE_MS = 2000;

export interface ScanContext {
  tables: Tables;
  copies: Copies;
  readers: ReaderPool;
  host: Remote<Host>;
  onChange(): void;
}

/** Brings one root's records up to date, reading only what changed. The caller holds the tables' lock. */
export class RootScan {
  isCancelled = false;
  private readonly progress: ScanProgress;
  private readonly queue = new TaskQueue(FILES_AT_ONCE);
  private readonly showProgress: Throttled;
  private readonly save: Throttled;
  private readonly identitiesByPath = new Map<string, Identity>();
  private addedAt = 0;

  constructor(
    private readonly request: ScanRequest,
    private readonly context: ScanContext,
  ) {
    const { rootName, isQuiet } = request;
    this.progress = { rootName, isQuiet, isListing: true, found: 0, done: 0, read: 0, problems: 0 };
    this.showProgress = new Throttled(() => context.host.showScan(this.progress), PROGRESS_MS);
    this.save = new Throttled(() => context.tables.save(), SAVE_MS);
  }

  async run(): Promise<ScanResult> {
    const { tables, host } = this.context;
    const known = tables.files.all().filter(({ rootId }) => rootId === this.request.rootId);
    this.indexIdentities();
    const listing = new RootListing(
      this.request,
      host,
      (file) => this.enqueue(file),
      () => this.isCancelled,
    );
    await listing.run();
    this.progress.isListing = false;

    // An unplugged drive often leaves an empty folder behind.
    const wasListed = this.request.handle !== undefined || this.request.listedFolder === '';
    const isUnavailable = wasListed && listing.paths.size === 0 && (known.length > 0 || listing.failures.has(''));
    if (!this.isCancelled) {
      if (!isUnavailable) this.applyListing(listing, known);
      this.rereadUnlisted(listing, known);
    }
    await this.queue.whenIdle();
    this.save.stop();
    await this.showProgress.now();
    return this.isCancelled ? 'cancelled' : isUnavailable ? 'unavailable' : 'done';
  }

  private indexIdentities(): void {
    // Later than every file before, whatever the clock says: only a newer file can turn out to be an older one.
    this.addedAt = Date.now();
    for (const identity of this.context.tables.identities.all()) {
      this.addedAt = Math.max(this.addedAt, identity.addedAt + 1);
      if (identity.rootId !== this.request.rootId) continue;
      if (!identity.isGone || !this.identitiesByPath.has(identity.path))
        this.identitiesByPath.set(identity.path, identity);
    }
  }

  private applyListing(listing: RootListing, known: FileRecord[]): void {
    const { tables, copies, onChange } = this.context;
    const { rootId } = this.request;
    // Identities are gone through apart from the records, because they outlive a lost cache.
    for (const [path, identity] of this.identitiesByPath) {
      const record = tables.files.get(placeKey(identity)) ?? { path };
      if (!identity.isGone && listing.provesGone(record)) this.setIdentity({ ...identity, isGone: true });
    }
    for (const record of known) {
      if (!listing.provesGone(record) || copies.has(record)) continue;
      tables.files.delete(placeKey(record));
      onChange();
    }
    for (const [path, message] of listing.failures) {
      const content: FileContent = { kind: 'problem', message };
      this.store({ rootId, path, size: 0, modifiedAt: 0, content, reader: READER_VERSION });
    }
  }

  /** Files that no listing reached may still be at hand, through a link or a kept copy. */
  private rereadUnlisted(listing: RootListing, known: FileRecord[]): void {
    const { tables, copies, host } = this.context;
    const { rootId, options } = this.request;
    const stale = known.filter((record) => tables.files.get(placeKey(record)) && isStale(record, options));
    const unknown = copies.inRoot(rootId).filter((copy) => !tables.files.get(placeKey(copy)));
    for (const { path } of [...stale, ...unknown]) {
      if (listing.paths.has(path)) continue;
      const place = { rootId, path };
      const open = async (): Promise<File | undefined> => (await host.reach(place)) ?? copies.open(place);
      this.enqueue({ path, open, hiddenUnder: tables.files.get(placeKey(place))?.hiddenUnder }, false);
    }
  }

  private enqueue(found: FoundFile, isListed = true): void {
    // Pictures and playlists would make the count disagree with what the listener thinks of as their files.
    const weight = Number(kindOf(found.path) === 'audio');
    this.progress.found += weight;
    this.showProgress.soon();
    void this.queue.run(async () => {
      if (this.isCancelled) return;
      const wasRead = await this.update(found, isListed);
      if (wasRead) this.progress.read += weight;
      this.progress.done += weight;
      this.showProgress.soon();
    });
  }

  /** Returns whether the file had to be read. */
  private async update({ path, open, hiddenUnder }: FoundFile, isListed: boolean): Promise<boolean> {
    const { rootId, options } = this.request;
    const before = this.context.tables.files.get(placeKey({ rootId, path }));
    const kind = kindOf(path);
    const file = await open().catch(() => undefined);
    if (!kind || (!file && !isListed)) return false;
    const { size = 0, lastModified: modifiedAt = 0 } = file ?? {};
    if (before?.size === size && before.modifiedAt === modifiedAt && !isStale(before, options)) {
      const identity = this.identitiesByPath.get(path);
      if (identity?.isGone && identity.id === before.id && isListed)
        this.setIdentity({ ...identity, isGone: undefined });
      if (before.hiddenUnder !== hiddenUnder) this.store({ ...before, hiddenUnder });
      return false;
    }

    const content: FileContent = !file
      ? { kind: 'problem', message: 'the file cannot be opened', isPassing: true }
      : ((await this.context.readers.run((reader) => reader.read(file, kind, options))) ?? {
          kind: 'problem',
          message: 'reading the file crashed or took too long',
          isPassing: true,
        });
    // What was known is worth more than a failure that may pass.
    if (content.kind === 'problem' && content.isPassing && before && before.content.kind !== 'problem') return true;
    const record: FileRecord = { rootId, path, size, modifiedAt, content, reader: READER_VERSION, hiddenUnder };
    this.store(content.kind === 'audio' ? { ...record, ...this.identify(path, content) } : record);
    return true;
  }

  private identify(path: string, content: AudioContent): Pick<FileRecord, 'id' | 'addedAt'> {
    const traits = traitsOf(content);
    const before = this.identitiesByPath.get(path);
    const isSame = before !== undefined && isSameFile(before, traits);
    if (before && !isSame) this.setIdentity({ ...before, isGone: true });
    const { id, addedAt } = isSame ? before : { id: randomId(), addedAt: this.addedAt };
    this.setIdentity({ id, rootId: this.request.rootId, path, addedAt, ...traits });
    return { id, addedAt };
  }

  private setIdentity(identity: Identity): void {
    this.context.tables.identities.set(identity);
    this.identitiesByPath.set(identity.path, identity);
  }

  private store(record: FileRecord): void {
    if (record.content.kind === 'problem') this.progress.problems++;
    this.context.tables.files.set(record);
    this.context.onChange();
    this.save.soon();
  }
}
