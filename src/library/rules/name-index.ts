import { compareText, getOrCreate } from '../collections';
import { hashText } from '../ids';
import type { Credit } from '../model';
import { nameKey, sortKey, Tally } from './names';

export interface Named extends Credit {
  sortKey: string;
}

/** Gathers the spellings of artists, genres or composers. Count them all first, then resolve. */
export class NameIndex {
  private readonly byKey = new Map<string, { spellings: Tally; sortTags: Tally; named?: Named }>();
  private readonly bySpelling = new Map<string, ReturnType<NameIndex['slot']>>();
  private readonly lists = new Map<readonly string[], Named[]>();

  /** @param sortTag Counts only for a single name: it sorts the whole credit. */
  count(names: readonly string[], sortTag?: string): void {
    for (const name of names) {
      const { spellings, sortTags } = getOrCreate(this.bySpelling, name, () => this.slot(name));
      spellings.add(name);
      if (names.length === 1) sortTags.add(sortTag);
    }
  }

  /** The same list always gives the same array. */
  resolve(names: readonly string[]): Named[] {
    return getOrCreate(this.lists, names, () =>
      names.map((spelling) => {
        const slot = this.slot(spelling);
        const name = slot.spellings.commonest ?? spelling;
        return (slot.named ??= { id: hashText(nameKey(name)), name, sortKey: sortKey(name, slot.sortTags.commonest) });
      }),
    );
  }

  private slot(name: string): { spellings: Tally; sortTags: Tally; named?: Named } {
    return getOrCreate(this.byKey, nameKey(name), () => ({ spellings: new Tally(), sortTags: new Tally() }));
  }
}

export function compareNamed(a: Named, b: Named): number {
  return compareText(a.sortKey, b.sortKey) || compareText(a.name, b.name);
}
