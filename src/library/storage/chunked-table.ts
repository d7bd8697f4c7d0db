import { randomId } from '../ids';
import { TaskQueue } from '../scheduling';
import type { Database } from './database';
import type { StoreName } from './schema';
import { openTabChannel, type TabChannel } from './tabs';

/** IndexedDB charges by the record: 100,000 rows load about ten times as fast in chunks as one by one. */
const CHUNK_ROWS = 500;
/** Holds a mark for each chunk, which changes whenever the chunk is written. */
const MARKS_KEY = 'marks';

interface Chunk<Row> {
  rows: Map<string, Row>;
  mark: string;
}

function parseRows<Row>(text: string | undefined): Row[] {
  try {
    return JSON.parse(text ?? '[]') as Row[];
  } catch {
    return [];
  }
}

/** Many small rows held in memory and stored as JSON chunks. To write: take the table's lock, `load`, change, `save`. */
export class ChunkedTable<Row> {
  private readonly chunks: Chunk<Row>[] = [];
  private readonly homes = new Map<string, Chunk<Row>>();
  private readonly unsaved = new Set<Chunk<Row>>();
  private readonly queue = new TaskQueue();
  private readonly channel: TabChannel;

  constructor(
    private readonly database: Database,
    private readonly store: StoreName,
    private readonly keyOf: (row: Row) => string,
    onChangeElsewhere: () => void = () => undefined,
  ) {
    this.channel = openTabChannel(database, store, onChangeElsewhere);
  }

  get size(): number {
    return this.homes.size;
  }

  get(key: string): Row | undefined {
    return this.homes.get(key)?.rows.get(key);
  }

  all(): Row[] {
    return this.chunks.flatMap(({ rows }) => [...rows.values()]);
  }

  set(row: Row): void {
    const key = this.keyOf(row);
    const chunk = this.homes.get(key) ?? this.chunkWithRoom();
    chunk.rows.set(key, row);
    this.homes.set(key, chunk);
    this.unsaved.add(chunk);
  }

  delete(key: string): void {
    const chunk = this.homes.get(key);
    if (!chunk) return;
    chunk.rows.delete(key);
    this.homes.delete(key);
    this.unsaved.add(chunk);
  }

  /** Reads the chunks that another tab has written since, and returns whether there were any. */
  load(): Promise<boolean> {
    return this.queue.run(async () => {
      const [marks = []] = await this.database.get<string[]>(this.store, [MARKS_KEY]);
      const changed = [...marks.keys()].filter((index) => marks[index] !== this.chunks[index]?.mark);
      const texts = await this.database.get<string>(this.store, changed.map(String));
      for (const index of changed) this.forget(this.chunks[index]);
      changed.forEach((index, i) => {
        const chunk = (this.chunks[index] = { rows: new Map<string, Row>(), mark: marks[index] });
        for (const row of parseRows<Row>(texts[i])) {
          const key = this.keyOf(row);
          this.homes.get(key)?.rows.delete(key);
          this.homes.set(key, chunk);
          chunk.rows.set(key, row);
        }
      });
      return changed.length > 0;
    });
  }

  /** All or nothing. After a failure the changes stay in memory, for the next attempt. */
  save(): Promise<void> {
    return this.queue.run(async () => {
      const saving = new Set(this.unsaved);
      if (saving.size === 0) return;
      this.unsaved.clear();
      const marks = this.chunks.map((chunk) => (saving.has(chunk) ? randomId() : chunk.mark));
      const texts = this.chunks.flatMap((chunk, index): [string, unknown][] =>
        saving.has(chunk) ? [[String(index), JSON.stringify([...chunk.rows.values()])]] : [],
      );
      try {
        await this.database.put(this.store, [...texts, [MARKS_KEY, marks]]);
      } catch (error) {
        for (const chunk of saving) this.unsaved.add(chunk);
        throw error;
      }
      marks.forEach((mark, index) => (this.chunks[index].mark = mark));
      this.channel.announce([]);
    });
  }

  private forget(chunk: Chunk<Row> | undefined): void {
    if (!chunk) return;
    for (const key of chunk.rows.keys()) this.homes.delete(key);
    this.unsaved.delete(chunk);
  }

  private chunkWithRoom(): Chunk<Row> {
    const roomy = this.chunks.find(({ rows }) => rows.size < CHUNK_ROWS);
    return roomy ?? this.chunks[this.chunks.push({ rows: new Map(), mark: '' }) - 1];
  }
}
