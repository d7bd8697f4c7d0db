import { createStore } from 'zustand/vanilla';
import type { Storage } from '../api';
import type { StorageState, StorageTrouble } from '../model';
import { type Database, type DatabaseOptions, openDatabase } from './database';
import type { StoreName } from './schema';
import type { TableContext } from './shared-table';

/** The gravest first. */
const MESSAGES: Record<StorageTrouble, string> = {
  superseded: 'Spindle was updated in another tab. Reload this one: changes made here are no longer saved.',
  'newer-database':
    'Your library was saved by a newer version of Spindle and has been left untouched. Update Spindle to use it; until then nothing is remembered.',
  'no-database': 'This browser gives Spindle no storage. Music plays, but nothing will be remembered.',
  full: 'Storage is full, so your latest changes are not saved yet. Free some space, or remove music kept on this device.',
  failing: 'The browser’s storage is failing, so your latest changes are not saved yet.',
};

/** Opens the database when it is first needed, and knows what is wrong with it. */
export class StorageMonitor implements Storage, TableContext {
  readonly store = createStore<StorageState>(() => ({ isPersistent: false }));
  private readonly troubles = new Map<string, StorageTrouble>();
  private opening: Promise<Database> | undefined;

  constructor(private readonly open: (options: DatabaseOptions) => Promise<Database> = openDatabase) {}

  get database(): Promise<Database> {
    const onSuperseded = (): void => this.report('database', 'superseded');
    return (this.opening ??= this.open({ onSuperseded }).then((database) => {
      if (database.trouble) this.report('database', database.trouble);
      return database;
    }));
  }

  onWrite(store: StoreName, trouble: StorageTrouble | undefined): void {
    this.report(store, trouble);
  }

  report(source: string, trouble: StorageTrouble | undefined): void {
    if (trouble) this.troubles.set(source, trouble);
    else this.troubles.delete(source);
    const present = [...this.troubles.values()];
    const kind = (Object.keys(MESSAGES) as StorageTrouble[]).find((candidate) => present.includes(candidate));
    if (kind !== this.store.getState().trouble?.kind)
      this.store.setState({ trouble: kind && { kind, message: MESSAGES[kind] } });
  }

  requestPersistence = async (): Promise<boolean> => {
    const isPersistent = (await globalThis.navigator?.storage?.persist?.().catch(() => false)) ?? false;
    this.store.setState({ isPersistent });
    return isPersistent;
  };

  measure = async (): Promise<void> => {
    try {
      const [{ usage, quota }, isPersistent] = await Promise.all([
        navigator.storage.estimate(),
        navigator.storage.persisted(),
      ]);
      this.store.setState({ usedBytes: usage, quotaBytes: quota, isPersistent });
    } catch {
      // The figures stay unknown.
    }
  };
}
