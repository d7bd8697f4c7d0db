import { createStore } from 'zustand/vanilla';
import type { StoredValue } from '../api';
import { isSameData } from '../collections';
import { SharedTable, type TableContext } from '../storage/shared-table';

function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What is stored may come from an older version or a backup: whatever has the wrong type gives way to the initial value. */
function conform<Value>(stored: unknown, initial: Value): Value {
  if (stored === undefined) return initial;
  if (initial === undefined || initial === null) return stored as Value;
  if (stored === null) return initial;
  if (typeof stored !== typeof initial || Array.isArray(stored) !== Array.isArray(initial)) return initial;
  if (!isPlainObject(initial)) return stored as Value;
  const result: Record<string, unknown> = { ...stored };
  for (const [key, fallback] of Object.entries(initial)) result[key] = conform(result[key], fallback);
  return result as Value;
}

/** The key-value area. */
export class StoredValues {
  readonly table: SharedTable<unknown>;
  private readonly values = new Map<string, { value: StoredValue<unknown>; refresh(): void }>();

  constructor(context: TableContext) {
    this.table = new SharedTable(context, 'values', (keys) => keys.forEach((key) => this.values.get(key)?.refresh()));
  }

  get<Value>(key: string, initial: Value): StoredValue<Value> {
    const known = this.values.get(key);
    if (known) return known.value as StoredValue<Value>;
    const current = (): Value => conform(this.table.rows.get(key), initial);
    const { getState, getInitialState, subscribe, setState } = createStore(current);
    const value: StoredValue<Value> = {
      getState,
      getInitialState,
      subscribe,
      loaded: this.table.load(),
      set: (next) => this.table.change(key, () => next),
      update: (change) => this.table.change(key, (stored) => change(conform(stored, initial))),
    };
    const refresh = (): void => {
      const next = current();
      if (!isSameData(next, getState())) setState(next, true);
    };
    this.values.set(key, { value: value as StoredValue<unknown>, refresh });
    return value;
  }
}
