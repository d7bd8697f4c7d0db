// Adds, relinks, rescans and removes roots, one job at a time.
import { groupBy } from '../collections';
import { failure } from '../failures';
import { randomId } from '../ids';
import type { Catalogue, Outcome, ReadOptions, ScanProgress, Track } from '../model';
import { isWithin, joinPath, nameOf, placeKey } from '../paths';
import type { Remote } from '../rpc';
import { TaskQueue } from '../scheduling';
import type { LibraryService } from '../service/library-service';
import type { ListedFiles, Place } from '../service/protocol';
import { Listing } from './listing';
import type { FolderOffer, Offers } from './offers';
import { recogniseFiles, recogniseFolder, rootsInside } from './recognise';
import type { Roots } from './roots';

const CANCELLED = failure('cancelled', 'The scan was cancelled.');

export interface ScannerContext {
  roots: Roots;
  service(): Promise<Remote<LibraryService>>;
  /** The latest, once the library is open. */
  catalogue(): Promise<Catalogue>;
  readOptions(): ReadOptions;
  showScan(progress: ScanProgress | undefined): void;
}

interface Job {
  isQuiet: boolean;
  isCancelled: boolean;
  rootId?: string;
  link?: { folder: string; listing: Listing };
}

type Additions = Outcome<{ rootIds: string[]; tracks: Track[] }>;

export class Scanner {
  private readonly queue = new TaskQueue();
  private readonly jobs = new Set<Job>();
  private current: Job | undefined;

  constructor(private readonly context: ScannerContext) {}

  /** For the worker: more of the current scan's listing. */
  async listed(from: number): Promise<ListedFiles> {
    const link = this.current?.link;
    return link
      ? link.listing.after(from, link.folder)
      : { paths: [], failures: [{ path: '', message: 'the folder cannot be listed' }] };
  }

  cancel(shouldStop: (job: Job) => boolean = () => true): void {
    for (const job of this.jobs) job.isCancelled ||= shouldStop(job);
    if (!this.current?.isCancelled) return;
    if (this.current.link) this.current.link.listing.isCancelled = true;
    void this.context.service().then((service) => service.cancelScan());
  }

  async add(pendingOffers: Offers | Promise<Offers>): Promise<Additions> {
    // What the listener asks for does not wait behind a rescan that nobody asked for.
    const interrupted = [...this.jobs].flatMap(
      ({ isQuiet, isCancelled, rootId }) => (isQuiet && !isCancelled && rootId) || [],
    );
    this.cancel(({ isQuiet }) => isQuiet);
    const offers = await pendingOffers;
    const outcome = await this.run({ isQuiet: false, isCancelled: false }, (job) => this.addAll(offers, job));
    for (const rootId of interrupted)
      if (!outcome.ok || !outcome.rootIds.includes(rootId)) void this.rescan(rootId, true);
    return outcome;
  }

  /** With nothing that can list the root, it still re-reads stale files that are linked or kept. */
  rescan(rootId: string, isQuiet: boolean): Promise<Outcome> {
    return this.run({ isQuiet, isCancelled: false, rootId }, (job) => {
      const entry = this.context.roots.droppedEntry(rootId);
      return this.scan(job, { rootId, path: '' }, entry && new Listing(entry));
    });
  }

  async remove(rootId: string): Promise<void> {
    this.cancel((job) => job.rootId === rootId);
    await this.queue.run(() => this.forget(rootId));
  }

  private async run<Result extends Outcome>(
    job: Job,
    work: (job: Job) => Promise<Result>,
  ): Promise<Result | typeof CANCELLED> {
    this.jobs.add(job);
    return this.queue.run(async () => {
      this.current = job;
      try {
        await this.context.catalogue();
        return job.isCancelled ? CANCELLED : await work(job);
      } catch (error) {
        console.error(error);
        return failure('unreadable', 'The scan stopped unexpectedly. Reload Spindle and try again.');
      } finally {
        this.current = undefined;
        this.jobs.delete(job);
        this.context.showScan(undefined);
      }
    });
  }

  private async addAll({ folders, looseFiles }: Offers, job: Job): Promise<Additions> {
    const { places, offer } = this.sortLooseFiles(looseFiles, await this.context.catalogue());
    const files = new Set(places.map(placeKey));
    const scanned: Place[] = [];
    let firstFailure: Additions | undefined;
    for (const folder of offer ? [...folders, offer] : folders) {
      const outcome = job.isCancelled ? CANCELLED : await this.addFolder(folder, job);
      if (outcome.ok) scanned.push(outcome.place);
      else firstFailure ??= outcome;
    }
    if (job.isCancelled) return CANCELLED;

    const { tracks: all, problems } = await this.context.catalogue();
    const isScanned = ({ rootId, path }: Place): boolean =>
      scanned.some((place) => place.rootId === rootId && isWithin(path, place.path));
    const tracks = all.filter((track) => isScanned(track) || (files.size > 0 && files.has(placeKey(track))));
    if (tracks.length > 0) return { ok: true, rootIds: [...new Set(tracks.map(({ rootId }) => rootId))], tracks };
    const problem = problems.find(isScanned);
    if (problem) return failure('no-music', `${nameOf(problem.path) || 'The folder'}: ${problem.message}.`);
    return firstFailure ?? failure('no-music', 'No music was found there.');
  }

  /** Links the files that the library knows, and makes one offer of the rest. */
  private sortLooseFiles(files: File[], catalogue: Catalogue): { places: Place[]; offer?: FolderOffer } {
    const found = recogniseFiles(files, catalogue);
    const known = files.flatMap((file, index) => (found[index] ? { ...found[index], file } : []));
    for (const [rootId, members] of groupBy(known, (member) => member.rootId)) {
      const paths = new Set(members.map(({ path }) => path));
      const isPartial = catalogue.tracks.some((track) => track.rootId === rootId && !paths.has(track.path));
      this.context.roots.link(rootId, '', new Listing(members), isPartial);
    }
    const unknown = files.filter((_, index) => !found[index]);
    if (unknown.length === 0) return { places: known };
    const name = `Loose files: ${unknown[0].name}${unknown.length > 1 ? ` and ${unknown.length - 1} more` : ''}`;
    // Files dragged from a search result may share a name.
    const namesakes = [...groupBy(unknown, (file) => file.name).values()];
    const members = namesakes.flatMap((group) =>
      group.map((file, index) => ({ file, path: joinPath(index > 0 ? `Copy ${index + 1}` : '', file.name) })),
    );
    return { places: known, offer: { name, listing: new Listing(members) } };
  }

  private async addFolder(offer: FolderOffer, job: Job): Promise<Outcome<{ place: Place }>> {
    const { roots } = this.context;
    const { name, handle, listing } = offer;
    this.showStart(name, job);
    const known = await recogniseFolder(offer, roots, await this.context.catalogue());
    const place = known ?? { rootId: randomId(), path: '' };
    const { rootId: id } = place;
    const absorbed = handle && !known ? await rootsInside(handle, roots) : [];
    const addedAt = Date.now();
    if (place.path === '') {
      await roots.table.change(id, (root) => ({ id, name, addedAt, ...root, handle: handle ?? root?.handle }));
    } else if (handle && !listing) await roots.handleOf(id, true);

    const outcome = await this.scan(job, place, listing);
    if (outcome.ok && listing && place.path === '')
      await roots.table.change(id, (root) => root && { ...root, wasListedInFull: true });
    if (outcome.ok) for (const { rootId, path } of absorbed) await this.forget(rootId, { rootId: id, path });
    const { folders, problems } = await this.context.catalogue();
    if (!known && ![...folders, ...problems].some(({ rootId }) => rootId === id)) await this.forget(id);
    return outcome.ok ? { ok: true, place } : outcome;
  }

  private async scan(job: Job, { rootId, path: folder }: Place, listing: Listing | undefined): Promise<Outcome> {
    const { roots } = this.context;
    const rootName = roots.get(rootId)?.name;
    if (rootName === undefined) return CANCELLED;
    this.showStart(rootName, job);
    job.rootId = rootId;
    job.link = listing && { folder, listing };
    if (listing) roots.link(rootId, folder, listing);
    await roots.checkPermissions();
    const handle = folder && listing ? undefined : await roots.handleOf(rootId);
    const service = await this.context.service();
    if (job.isCancelled) return CANCELLED;

    const options = this.context.readOptions();
    const result = await service.scan({
      rootId,
      rootName,
      isQuiet: job.isQuiet,
      options,
      handle,
      listedFolder: listing && folder,
    });
    if (result === 'cancelled') return CANCELLED;
    if (listing && result === 'done') roots.dropOlderLinks(rootId, folder, listing);
    if (handle ?? listing) roots.setAvailable(rootId, result === 'done');
    return result === 'done' && (handle ?? listing) ? { ok: true } : roots.failureOf(rootId);
  }

  private async forget(rootId: string, heir?: Place): Promise<void> {
    await (await this.context.service()).forgetRoot(rootId, heir);
    await this.context.roots.table.change(rootId, () => undefined);
    await this.context.roots.checkPermissions();
  }

  private showStart(rootName: string, { isQuiet }: Job): void {
    this.context.showScan({ rootName, isQuiet, isListing: true, found: 0, done: 0, read: 0, problems: 0 });
  }
}
