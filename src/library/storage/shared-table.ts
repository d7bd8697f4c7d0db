import { addTo, slicesOf } from '../collections';
import type { StorageTrouble } from '../model';
import { TaskQueue } from '../scheduling';
import { type Change, type Database, troubleOf } from './database';
import type { StoreName } from './schema';
import { openTabChannel, type TabChannel } from './tabs';

const PAGE_ROWS = 2000;
const RETRY_MS = 3000;

export interface TableContext {
  database: Promise<Database>;
  /** Told after each write: undefined means that it succeeded. */
  onWrite(store: StoreName, trouble: StorageTrouble | undefined): void;
}

function applyAll<Value>(changes: readonly Change<Value>[], stored: Value | undefined): Value | undefined {
  return changes.reduce((value, change) => change(value), stored);
}

/**
 * A store mirrored in memory and shared between tabs. A change is a function: it shows at once, and runs again on the
 * stored value inside the writing transaction, so no tab overwrites another's work. It waits until it can be written.
 */
export class SharedTable<Value> {
  /** What is stored, with the waiting changes applied. */
  readonly rows = new Map<string, Value>();
  private waiting = new Map<string, Change<Value>[]>();
  private readonly queue = new TaskQueue();
  private channel: TabChannel | undefined;
  private loading: Promise<void> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: TableContext,
    private readonly store: StoreName,
    private readonly onChange: (keys: readonly string[]) => void,
  ) {}

  load(): Promise<void> {
    return (this.loading ??= this.queue.run(async () => {
      const database = await this.context.database;
      this.channel = openTabChannel(database, this.store, (keys) => void this.queue.run(() => this.reload(keys)));
      const keys: string[] = [];
      // In pages, because each answer is unpacked in one task.
      for (let isMore = true; isMore;) {
        const page = await database.page<Value>(this.store, keys.at(-1) ?? '', PAGE_ROWS).catch((error: unknown) => {
          this.context.onWrite(this.store, troubleOf(error));
          return [];
        });
        for (const [key, value] of page) this.show(keys[keys.push(key) - 1], value);
        isMore = page.length === PAGE_ROWS;
      }
      this.onChange(keys);
    }));
  }

  change(key: string, change: Change<Value>): Promise<void> {
    return this.changeMany([[key, change]]);
  }

  /** Settles once the write has been tried. */
  changeMany(changes: Iterable<readonly [string, Change<Value>]>): Promise<void> {
    const keys: string[] = [];
    for (const [key, change] of changes) {
      addTo(this.waiting, key, change);
      this.setRow(key, change(this.rows.get(key)));
      keys.push(key);
    }
    if (keys.length > 0) this.onChange(keys);
    void this.load();
    return this.queue.run(() => this.write());
  }

  private async write(): Promise<void> {
    const writing = this.waiting;
    if (writing.size === 0) return;
    this.waiting = new Map();
    clearTimeout(this.retry);
    const written: string[] = [];
    try {
      const database = await this.context.database;
      for (const batch of slicesOf([...writing], PAGE_ROWS)) {
        const changes = new Map(
          batch.map(([key, list]): [string, Change<Value>] => [key, (stored) => applyAll(list, stored)]),
        );
        for (const [key, value] of await database.change(this.store, changes)) {
          writing.delete(key);
          written.push(key);
          this.show(key, value);
        }
      }
      this.context.onWrite(this.store, undefined);
    } catch (error) {
      for (const [key, list] of writing) this.waiting.set(key, [...list, ...(this.waiting.get(key) ?? [])]);
      this.retry = setTimeout(() => void this.queue.run(() => this.write()), RETRY_MS);
      this.context.onWrite(this.store, troubleOf(error));
    }
    if (written.length === 0) return;
    this.channel?.announce(written);
    this.onChange(written);
  }

  private async reload(keys: string[]): Promise<void> {
    const database = await this.context.database;
    for (const batch of slicesOf(keys, PAGE_ROWS)) {
      const values = await database.get<Value>(this.store, batch).catch(() => undefined);
      values?.forEach((value, index) => this.show(batch[index], value));
    }
    this.onChange(keys);
  }

  private show(key: string, stored: Value | undefined): void {
    this.setRow(key, applyAll(this.waiting.get(key) ?? [], stored));
  }

  private setRow(key: string, value: Value | undefined): void {
    if (value === undefined) this.rows.delete(key);
    else this.rows.set(key, value);
  }
}
