// The library worker's work: it owns the tag cache, scans, groups and tells the page.
import { groupBy, sum } from '../collections';
import { failure } from '../failures';
import type { Outcome, ReadOptions, Track, TrackDetails, TrackFiles } from '../model';
import { folderOf, placeKey } from '../paths';
import type { Remote } from '../rpc';
import { buildCatalogue } from '../rules/build-catalogue';
import type { Cover } from '../rules/covers';
import type { Identity } from '../rules/identity';
import type { Thumbnail } from '../scan/reader-jobs';
import type { ReaderPool } from '../scan/reader-pool';
import { Throttled } from '../scheduling';
import type { Database } from '../storage/database';
import { Copies, type Wanted } from './copies';
import type { Host, Place, RootTotals, ScanRequest, ScanResult } from './protocol';
import { Publisher } from './publisher';
import { adoptIdentities, reuniteLostFiles } from './reunite';
import { RootScan, type ScanContext } from './root-scan';
import { Tables } from './tables';
import { Thumbnails } from './thumbnails';

const REGROUP_REST_MS = 400;
/** Regrouping during a scan then takes about a twentieth of the time. */
const REGROUP_REST_PER_COST = 19;

export class LibraryService {
  private readonly context: ScanContext;
  private readonly thumbnails: Thumbnails;
  private readonly publisher: Publisher;
  private readonly regroup = new Throttled(() => this.publish(), REGROUP_REST_MS, REGROUP_REST_PER_COST);
  private readonly opened: Promise<unknown>;
  private rootNames: Map<string, string> | undefined;
  private isChanged = true;
  private tracks: readonly Track[] = [];
  private covers = new Map<string, Cover>();
  private currentScan: RootScan | undefined;

  constructor(database: Database, host: Remote<Host>, readers: ReaderPool) {
    const onChange = (): void => {
      this.isChanged = true;
      this.regroup.soon();
    };
    const tables = new Tables(database, host, onChange);
    const copies = new Copies(database, host, onChange);
    this.context = { tables, copies, readers, host, onChange };
    this.thumbnails = new Thumbnails(database, host, readers, (place) => this.openFile(place));
    this.publisher = new Publisher(database, host);
    this.opened = Promise.all([tables.loadFiles(), copies.load()]);
  }

  /** Only these roots' files are shown. Settles once the page has the catalogue. */
  async setRoots(names: Map<string, string>): Promise<void> {
    this.rootNames = names;
    this.isChanged = true;
    await this.regroup.now();
  }

  async scan(request: ScanRequest): Promise<ScanResult> {
    const scan = (this.currentScan = new RootScan(request, this.context));
    this.thumbnails.stopFilling();
    await this.opened;
    const result = await this.edit(() => scan.run());
    void this.thumbnails.fill(this.covers.values());
    return result;
  }

  cancelScan(): void {
    if (this.currentScan) this.currentScan.isCancelled = true;
  }

  /** The records stay, so that a root that is out of reach is still shown. */
  async markAllStale(): Promise<void> {
    const { tables } = this.context;
    await tables.edit(() => tables.files.all().forEach((record) => tables.files.set({ ...record, reader: 0 })));
  }

  /** Its files keep their identities, as lost ones. @param heir A root that contains it and takes over its copies. */
  async forgetRoot(rootId: string, heir?: Place): Promise<void> {
    const { tables, copies, onChange } = this.context;
    if (heir)
      await copies.move(copies.inRoot(rootId).map((copy) => [copy, { ...heir, path: `${heir.path}/${copy.path}` }]));
    await copies.remove((copy) => copy.rootId === rootId);
    await this.edit(() => {
      for (const record of tables.files.all()) if (record.rootId === rootId) tables.files.delete(placeKey(record));
      for (const identity of tables.identities.all()) {
        if (identity.rootId === rootId) tables.identities.set({ ...identity, isGone: true });
      }
      onChange();
    });
  }

  async keep(places: Place[]): Promise<Outcome> {
    const outcome = await this.context.copies.keep(this.filesToKeep(places));
    await this.regroup.now();
    return outcome;
  }

  cancelKeeping(): void {
    this.context.copies.isCancelled = true;
  }

  async unkeep(places: Place[]): Promise<void> {
    const keys = new Set(places.map(placeKey));
    await this.context.copies.remove((copy) => keys.has(placeKey(copy)));
    await this.regroup.now();
  }

  async openCopy(place: Place): Promise<File | undefined> {
    await this.opened;
    return this.context.copies.open(place);
  }

  async thumbnail(coverId: string): Promise<Thumbnail | undefined> {
    const cover = this.covers.get(coverId);
    return cover && this.thumbnails.get(cover);
  }

  async details(track: Track, files: TrackFiles, options: ReadOptions): Promise<Outcome<TrackDetails>> {
    const cover = this.covers.get(track.coverId ?? '');
    const coverFile = cover && (await this.openFile(cover.file));
    const details = await this.context.readers.run((reader) => reader.details(track, files, coverFile, options));
    return details ?? failure('unreadable', `${files.file.name}: reading the file crashed or took too long.`);
  }

  async identitiesOf(fileIds: string[]): Promise<Identity[]> {
    const { identities } = this.context.tables;
    // A backup matters most when storage is failing, so it makes do with what is in memory.
    await identities.load().catch(() => undefined);
    return fileIds.flatMap((id) => identities.get(id) ?? []);
  }

  adoptIdentities(foreign: Identity[]): Promise<[string, string][]> {
    return this.context.tables.edit(() => adoptIdentities(this.context, foreign));
  }

  private edit<Result>(task: () => Promise<Result> | Result): Promise<Result> {
    const { tables } = this.context;
    return tables.edit(async () => {
      const result = await task();
      await reuniteLostFiles(this.context);
      // Saved before it is shown: what the listener has seen complete is still there after a reload.
      await tables.save();
      await this.regroup.now();
      await this.thumbnails.prune(this.covers);
      return result;
    });
  }

  private async openFile({ rootId, path }: Place): Promise<File | undefined> {
    return (await this.context.host.reach({ rootId, path })) ?? this.context.copies.open({ rootId, path });
  }

  /** The audio files, each after the cue sheets, companions and cover that go with it. */
  private filesToKeep(places: Place[]): Wanted[] {
    const { files } = this.context.tables;
    const folderKey = ({ rootId, path }: Place): string => placeKey({ rootId, path: folderOf(path) });
    const sheets = groupBy(files.all(), (record) => (record.content.kind === 'cue' ? folderKey(record) : undefined));
    const keys = new Set(places.map(placeKey));
    const wanted = new Map<string, Wanted>();
    for (const track of this.tracks) {
      if (!keys.has(placeKey(track))) continue;
      const { rootId, path, companions = [], coverId = '' } = track;
      const cover = this.covers.get(coverId)?.file;
      const extras = [
        ...(sheets.get(folderKey(track)) ?? []),
        ...companions.flatMap((companion) => files.get(placeKey({ rootId, path: companion })) ?? []),
        ...(cover?.content.kind === 'image' && cover.rootId === rootId ? [cover] : []),
      ];
      for (const record of extras) wanted.set(placeKey(record), { record, servesFolder: folderOf(path) });
      const record = files.get(placeKey(track));
      if (record) wanted.set(placeKey(record), { record });
    }
    return [...wanted.values()];
  }

  private async publish(): Promise<void> {
    await this.opened;
    const { rootNames } = this;
    if (!rootNames || !this.isChanged) return;
    this.isChanged = false;
    const { tables, copies } = this.context;
    const records = tables.files.all().filter(({ rootId }) => rootNames.has(rootId));
    const { data, covers } = buildCatalogue({ records, rootNames, isKept: (record) => copies.has(record) });
    this.tracks = data.tracks;
    this.covers = new Map(covers.flatMap((cover) => (cover ? [[cover.id, cover]] : [])));

    const totals: Record<string, RootTotals> = {};
    for (const rootId of rootNames.keys()) {
      totals[rootId] = { trackCount: 0, keptTrackCount: 0, keptBytes: sum(copies.inRoot(rootId), ({ size }) => size) };
    }
    for (const { rootId, isKept } of data.tracks) {
      totals[rootId].trackCount++;
      if (isKept) totals[rootId].keptTrackCount++;
    }
    await this.publisher.publish(data, totals);
  }
}
