import { placeKey } from '../paths';
import type { FileRecord } from '../records';
import type { Remote } from '../rpc';
import type { Identity } from '../rules/identity';
import { ChunkedTable } from '../storage/chunked-table';
import { type Database, troubleOf } from '../storage/database';
import type { StoreName } from '../storage/schema';
import { withLock } from '../storage/tabs';
import type { Host } from './protocol';

/** The tag cache and the identities of its files, which change together. */
export class Tables {
  readonly files: ChunkedTable<FileRecord>;
  readonly identities: ChunkedTable<Identity>;

  constructor(
    database: Database,
    private readonly host: Remote<Host>,
    private readonly onLoaded: () => void,
  ) {
    this.files = new ChunkedTable<FileRecord>(database, 'files', placeKey, () => void this.loadFiles());
    this.identities = new ChunkedTable<Identity>(database, 'identities', ({ id }) => id);
  }

  async loadFiles(): Promise<void> {
    if (await reportingTrouble(this.host, 'files', this.files.load(), false)) this.onLoaded();
  }

  /** Runs `task` as the only writer among all tabs, and saves. */
  edit<Result>(task: () => Promise<Result> | Result): Promise<Result> {
    return withLock('library', async () => {
      await this.loadFiles();
      await reportingTrouble(this.host, 'identities', this.identities.load(), false);
      try {
        return await task();
      } finally {
        await this.save();
      }
    });
  }

  /** Identities first: they are the half that cannot be rebuilt. */
  async save(): Promise<void> {
    const saved = this.identities.save().then(() => true);
    if (await reportingTrouble(this.host, 'identities', saved))
      await reportingTrouble(this.host, 'files', this.files.save());
  }
}

/** Storage that fails is reported, and the work goes on in memory. */
export async function reportingTrouble<Result>(
  host: Remote<Host>,
  store: StoreName,
  work: Promise<Result>,
  isWrite = true,
): Promise<Result | undefined> {
  try {
    const result = await work;
    if (isWrite) void host.onWrite(store, undefined);
    return result;
  } catch (error) {
    void host.onWrite(store, troubleOf(error));
    return undefined;
  }
}
