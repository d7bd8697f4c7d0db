/** Small, so that one name outside Latin-1 doubles the size of little text. */
const BLOCK_ITEMS = 256;
const LINE_FEED = 10;
const SPACE = 32;
const RANKS = 5;

interface Searchable {
  /** Folded. Its first line is the name. */
  searchText: string;
}

interface Block<Item> {
  items: Item[];
  /** Each item's text, ended by a line feed. */
  text: string;
  /** Where each item starts, and then the end. */
  starts: Uint32Array;
}

/** The items' texts end to end: scanning long strings is several times as fast as visiting 100,000 scattered ones. */
export class TextIndex<Item extends Searchable> {
  private readonly blocks: Block<Item>[] = [];

  constructor(private readonly items: readonly Item[]) {}

  /** Indexes one more block, and returns whether there was one. */
  grow(): boolean {
    const items = this.items.slice(this.blocks.length * BLOCK_ITEMS, (this.blocks.length + 1) * BLOCK_ITEMS);
    if (items.length === 0) return false;
    const starts = new Uint32Array(items.length + 1);
    items.forEach(({ searchText }, index) => (starts[index + 1] = starts[index] + searchText.length + 1));
    this.blocks.push({ items, text: [...items.map(({ searchText }) => searchText), ''].join('\n'), starts });
    return true;
  }

  /** The items that hold every word, best first: `phrase` is the name, starts it, starts a word, is inside, or is not in it. */
  find(words: readonly string[], phrase: string, accept: (item: Item) => boolean): Item[] {
    while (this.grow());
    const ranked = Array.from({ length: RANKS }, (): Item[] => []);
    // Each word's next place in the block, and then the phrase's, so that no stretch of text is searched twice.
    const places = new Int32Array(words.length + 1);
    for (const { items, text, starts } of this.blocks) {
      places.fill(-1);
      const placeOf = (slot: number, needle: string, from: number): number => {
        if (places[slot] >= from) return places[slot];
        const at = text.indexOf(needle, from);
        return (places[slot] = at < 0 ? text.length : at);
      };
      for (let index = 0; index < items.length; index++) {
        const start = starts[index];
        let found = 0;
        while (found < words.length && placeOf(found, words[found], start) < starts[index + 1]) found++;
        if (found < words.length || !accept(items[index])) continue;
        const phraseSlot = phrase === words[0] ? 0 : words.length;
        ranked[phrase ? rankOf(text, start, placeOf(phraseSlot, phrase, start), phrase.length) : 0].push(items[index]);
      }
    }
    return ranked[0].concat(...ranked.slice(1));
  }
}

function rankOf(text: string, start: number, at: number, length: number): number {
  if (at === start) return text.charCodeAt(at + length) === LINE_FEED ? 0 : 1;
  if (at > text.indexOf('\n', start)) return 4;
  return text.charCodeAt(at - 1) === SPACE ? 2 : 3;
}
