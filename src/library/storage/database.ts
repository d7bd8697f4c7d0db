import { type IDBPDatabase, type IDBPObjectStore, openDB } from 'idb';
import { getOrCreate } from '../collections';
import { errorName } from '../failures';
import type { StorageTrouble } from '../model';
import { DATABASE_NAME, type Migration, MIGRATIONS, type StoreName } from './schema';

/** Given what is stored, returns what to store; undefined deletes. */
export type Change<Value> = (stored: Value | undefined) => Value | undefined;

/** Each call is one transaction. */
export interface Database {
  /** Why nothing is remembered, if so. */
  trouble?: StorageTrouble;
  get<Value>(store: StoreName, keys: readonly string[]): Promise<(Value | undefined)[]>;
  keys(store: StoreName): Promise<string[]>;
  /** Up to `count` entries in key order, from the first key after `after`. */
  page<Value>(store: StoreName, after: string, count: number): Promise<[string, Value][]>;
  /** An undefined value deletes. */
  put(store: StoreName, entries: Iterable<[string, unknown]>): Promise<void>;
  /** Reads and writes with nothing in between, and returns what was written. */
  change<Value>(store: StoreName, changes: ReadonlyMap<string, Change<Value>>): Promise<Map<string, Value | undefined>>;
}

export function troubleOf(error: unknown): StorageTrouble {
  return errorName(error) === 'QuotaExceededError' ? 'full' : 'failing';
}

type WritableStore = IDBPObjectStore<unknown, [StoreName], StoreName, 'readwrite'>;

function indexedDatabase(database: IDBPDatabase): Database {
  async function write(name: StoreName, work: (store: WritableStore) => Promise<unknown>): Promise<void> {
    const transaction = database.transaction(name, 'readwrite');
    // The transaction knows the true cause, such as a full quota, where a request may only say that it was aborted.
    const done = transaction.done.catch((error: unknown) => Promise.reject(transaction.error ?? error));
    const worked = work(transaction.store).catch((error: unknown) => {
      if (transaction.error) return;
      transaction.abort();
      throw error;
    });
    await Promise.all([worked, done]);
  }
  const store = (target: WritableStore, key: string, value: unknown): Promise<unknown> =>
    value === undefined ? target.delete(key) : target.put(value, key);

  return {
    async get(name, keys) {
      const { store } = database.transaction(name);
      return Promise.all(keys.map((key) => store.get(key)));
    },
    keys: async (name) => (await database.getAllKeys(name)) as string[],
    async page(name, after, count) {
      const { store } = database.transaction(name);
      const range = IDBKeyRange.lowerBound(after, true);
      const [keys, values] = await Promise.all([store.getAllKeys(range, count), store.getAll(range, count)]);
      return keys.map((key, index) => [key as string, values[index]]);
    },
    put: (name, entries) =>
      write(name, (target) => Promise.all(Array.from(entries, async ([key, value]) => store(target, key, value)))),
    async change(name, changes) {
      const results = new Map();
      await write(name, (target) =>
        Promise.all(
          Array.from(changes, async ([key, change]) => {
            results.set(key, change(await target.get(key)));
            await store(target, key, results.get(key));
          }),
        ),
      );
      return results;
    },
  };
}

export function memoryDatabase(trouble?: StorageTrouble): Database {
  const stores = new Map<StoreName, Map<string, unknown>>();
  const named = <Value>(name: StoreName): Map<string, Value> =>
    getOrCreate(stores, name, () => new Map()) as Map<string, Value>;
  const keys = async (name: StoreName): Promise<string[]> => [...named(name).keys()].sort();
  async function put(name: StoreName, entries: Iterable<[string, unknown]>): Promise<void> {
    for (const [key, value] of entries) {
      if (value === undefined) named(name).delete(key);
      else named(name).set(key, value);
    }
  }
  return {
    trouble,
    keys,
    put,
    get: async <Value>(name: StoreName, wanted: readonly string[]) => wanted.map((key) => named<Value>(name).get(key)),
    async page<Value>(name: StoreName, after: string, count: number) {
      const later = (await keys(name)).filter((key) => key > after).slice(0, count);
      return later.map((key): [string, Value] => [key, named(name).get(key) as Value]);
    },
    async change<Value>(name: StoreName, changes: ReadonlyMap<string, Change<Value>>) {
      const results = new Map(Array.from(changes, ([key, change]) => [key, change(named<Value>(name).get(key))]));
      await put(name, results);
      return results;
    },
  };
}

export interface DatabaseOptions {
  name?: string;
  migrations?: readonly Migration[];
  /** A later version has taken over the database, which is closed here from now on. */
  onSuperseded?(): void;
}

/** Never fails: where IndexedDB is missing, broken or of a later version, the data lives in memory. */
export async function openDatabase({
  name = DATABASE_NAME,
  migrations = MIGRATIONS,
  onSuperseded,
}: DatabaseOptions = {}): Promise<Database> {
  try {
    const database = await openDB(name, migrations.length, {
      async upgrade(upgrading, oldVersion, _newVersion, transaction) {
        transaction.done.catch(() => undefined);
        try {
          for (const migrate of migrations.slice(oldVersion)) await migrate(upgrading, transaction);
        } catch {
          transaction.abort();
        }
      },
      blocking() {
        database.close();
        onSuperseded?.();
      },
    });
    return indexedDatabase(database);
  } catch (error) {
    return memoryDatabase(errorName(error) === 'VersionError' ? 'newer-database' : 'no-database');
  }
}
