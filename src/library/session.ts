// The page's side of the library: its state, and the line to the worker.
import { createStore } from 'zustand/vanilla';
import { Roots } from './access/roots';
import { Scanner } from './access/scanner';
import type { LibraryState, StoredValue } from './api';
import { linkCatalogueNow } from './catalogue';
import { CatalogueReceiver } from './catalogue-receiver';
import { isSameData } from './collections';
import type { Catalogue, ReadOptions } from './model';
import { DEFAULT_READ_OPTIONS } from './read-options';
import { connect, type Port, type Remote } from './rpc';
import type { LibraryService } from './service/library-service';
import { type Host, type Preview, PREVIEW_KEY, type RootTotals } from './service/protocol';
import type { Database } from './storage/database';
import type { StorageMonitor } from './storage/storage-monitor';
import { faultProblems } from './user/analysis';
import { createUserSpace, type UserSpace } from './user/user-data';
import { renameFiles } from './user/user-tables';

/** Starts the library worker and returns the port to it. */
export type ServiceStarter = (database: Database, onCrash: () => void) => Port;

export class Session {
  readonly store = createStore<LibraryState>(() => ({
    phase: 'opening',
    catalogue: linkCatalogueNow({}),
    albumCount: 0,
    trackCount: 0,
    roots: [],
    problems: [],
    readOptions: DEFAULT_READ_OPTIONS,
  }));
  readonly user: UserSpace;
  readonly roots: Roots;
  readonly scanner: Scanner;
  private readonly receiver = new CatalogueReceiver();
  private totals: Record<string, RootTotals> = {};
  private connecting: Promise<Remote<LibraryService>> | undefined;
  private opening: Promise<void> | undefined;
  private sentRoots: { names: [string, string][]; shown: Promise<void> } | undefined;

  constructor(
    readonly storage: StorageMonitor,
    private readonly startService: ServiceStarter,
  ) {
    this.user = createUserSpace(storage, (trackId) => this.store.getState().catalogue.track(trackId) !== undefined);
    this.user.userData.analysisVersion.subscribe(() => this.showProblems());
    this.roots = new Roots(storage, () => void this.showRoots());
    this.scanner = new Scanner({
      roots: this.roots,
      service: () => this.service(),
      catalogue: () => this.whenReady(),
      readOptions: () => this.readOptions.getState(),
      showScan: (scan) => this.store.setState({ scan }),
    });
  }

  get readOptions(): StoredValue<ReadOptions> {
    return this.user.userData.value('readOptions', DEFAULT_READ_OPTIONS);
  }

  async whenReady(): Promise<Catalogue> {
    await (this.opening ??= this.open());
    return this.store.getState().catalogue;
  }

  service(): Promise<Remote<LibraryService>> {
    return (this.connecting ??= this.storage.database.then((database) => {
      const port = this.startService(database, () => connection.fail(new Error('the library worker stopped')));
      const connection = connect<LibraryService>(port, () => this.host());
      return connection.remote;
    }));
  }

  private async open(): Promise<void> {
    const { readOptions } = this;
    const showOptions = (): void => this.store.setState({ readOptions: readOptions.getState() });
    readOptions.subscribe(showOptions);
    // The preview is asked for first, so that it does not wait behind the worker's large reads.
    const preview = this.loadPreview();
    await Promise.all([this.roots.table.load(), readOptions.loaded]);
    await this.roots.checkPermissions();
    showOptions();
    this.showPreview(await preview);
    void this.user.load();
    await this.showRoots();
  }

  private async loadPreview(): Promise<Preview | undefined> {
    const [preview] = await (await this.storage.database).get<Preview>('preview', [PREVIEW_KEY]).catch(() => []);
    return preview;
  }

  private showPreview(preview: Preview | undefined): void {
    if (this.store.getState().phase !== 'opening') return;
    if (this.roots.all().length === 0) return this.store.setState({ phase: 'ready' });
    if (!preview) return;
    const { albums, albumCount, trackCount, totals } = preview;
    this.totals = totals;
    this.store.setState({ phase: 'preview', catalogue: linkCatalogueNow({ albums }), albumCount, trackCount });
  }

  /** Settles once the catalogue is that of the present roots. */
  private showRoots(): Promise<void> {
    const roots = this.roots.describe(this.totals);
    if (!isSameData(roots, this.store.getState().roots)) this.store.setState({ roots });
    const names = roots.map(({ id, name }): [string, string] => [id, name]);
    if (this.sentRoots && isSameData(names, this.sentRoots.names)) return this.sentRoots.shown;
    // An empty library needs no worker.
    if (!this.sentRoots && names.length === 0) return Promise.resolve();
    const shown = this.service()
      .then((service) => service.setRoots(new Map(names)))
      .catch(() => {
        this.storage.report('worker', 'failing');
        this.store.setState({ phase: 'ready' });
      });
    this.sentRoots = { names, shown };
    return shown;
  }

  private showProblems(catalogue = this.store.getState().catalogue): void {
    const problems = [...catalogue.problems, ...faultProblems(this.user.tables.analysis.rows, catalogue)];
    if (!isSameData(problems, this.store.getState().problems)) this.store.setState({ problems });
  }

  private host(): Host {
    const { store } = this;
    return {
      receivePiece: (piece) => this.receiver.add(piece),
      showCatalogue: async (totals) => {
        const catalogue = await this.receiver.finish();
        this.totals = totals;
        const counts = { albumCount: catalogue.albums.length, trackCount: catalogue.tracks.length };
        store.setState({ phase: 'ready', catalogue, ...counts, roots: this.roots.describe(totals) });
        this.showProblems();
      },
      showScan: (scan) => store.setState({ scan }),
      showKeeping: (keeping) => store.setState({ keeping }),
      onWrite: (name, trouble) => this.storage.onWrite(name, trouble),
      listed: (from) => this.scanner.listed(from),
      reach: (place) => this.roots.reach(place),
      renameFiles: (pairs) => renameFiles(this.user.tables, new Map(pairs)),
    };
  }
}
