import { extensionOf } from '../../io/file-name';
import { memoize } from '../collections';
import type { Track, TrackStats } from '../model';
import { fold } from '../rules/names';

export type TrackTest = (track: Track) => boolean;

export interface QueryContext {
  stats: ReadonlyMap<string, TrackStats>;
  now: number;
}

export interface Query {
  /** Folded. Each must occur somewhere. */
  words: string[];
  /** Text that the filters need too, which the index rules out faster than they can. */
  implied: string[];
  filters: TrackTest[];
}

const TEXT_FILTERS = ['title', 'artist', 'album', 'composer'];
const DAY_MS = 86_400_000;
const DAYS_PER_UNIT: Record<string, number> = { d: 1, w: 7, m: 30, y: 365 };
const TERM = /(-?)(?:([a-z]+):)?(?:"([^"]*)"?|(\S*))/g;

/** Tests lines `first` to `last` of the search text: title, artists, album artist, album, composers. */
function inLines(first: number, last: number, text: string): TrackTest {
  return ({ searchText }) => {
    let start = 0;
    for (let line = 0; line < first; line++) start = searchText.indexOf('\n', start) + 1;
    const at = searchText.indexOf(text, start);
    if (at < 0) return false;
    for (let line = first; line <= last; line++) {
      start = searchText.indexOf('\n', start) + 1;
      if (start === 0 || at < start) return true;
    }
    return false;
  };
}

/** Folding is too slow to repeat at every key. */
const foldFolder = memoize(fold);

/** Neighbours share their folder, so each is tested once. */
function inFolder(text: string): TrackTest {
  let folder: string | undefined;
  let isMatch = false;
  return ({ path }) => {
    if (folder === undefined || path.slice(0, folder.length) !== folder || path.includes('/', folder.length)) {
      folder = path.slice(0, path.lastIndexOf('/') + 1);
      isMatch = foldFolder(folder).includes(text);
    }
    return isMatch;
  };
}

/** "1975", "1970-1979", "1970s", "1990-", "-1979", ">3", "<=3" or "4+". */
function parseRange(text: string): ((value: number) => boolean) | undefined {
  const match = /^([<>]=?)?(\d+(?:\.\d+)?)?(s|\+|-|\.\.)?(\d+(?:\.\d+)?)?$/.exec(text);
  if (!match || (match[2] ?? match[4]) === undefined) return undefined;
  const [, comparison, first, link, second] = match;
  const low = Number(first ?? 0);
  if (comparison) {
    const sign = comparison[0] === '<' ? -1 : 1;
    return (value) => sign * (value - low) > 0 || (comparison.length > 1 && value === low);
  }
  const high = link === 's' ? low + 9 : link ? Number(second ?? Infinity) : low;
  return (value) => value >= low && value <= high;
}

function inRange(text: string, valueOf: (track: Track) => number | undefined): TrackTest | undefined {
  const accepts = parseRange(text);
  return (
    accepts &&
    ((track) => {
      const value = valueOf(track);
      return value !== undefined && accepts(value);
    })
  );
}

/** "30d", "2w", "6m" or "1y". */
function withinLast(text: string, now: number, timeOf: (track: Track) => number | undefined): TrackTest | undefined {
  const match = /^(\d+)([dwmy]?)$/.exec(text);
  if (!match) return undefined;
  const since = now - Number(match[1]) * DAYS_PER_UNIT[match[2] || 'd'] * DAY_MS;
  return (track) => (timeOf(track) ?? -Infinity) >= since;
}

type FilterMaker = (value: string, context: QueryContext) => TrackTest | undefined;

const FILTERS = new Map<string, FilterMaker>(
  Object.entries({
    title: (value) => inLines(0, 0, value),
    artist: (value) => inLines(1, 2, value),
    album: (value) => inLines(3, 3, value),
    composer: (value) => inLines(4, 4, value),
    genre(value) {
      const matches = memoize((genre) => fold(genre).includes(value));
      return ({ genres }) => genres.some(matches);
    },
    format(value) {
      const isCodec = memoize((codec) => fold(codec).includes(value));
      return ({ codec, path }) => isCodec(codec) || (path.at(-value.length - 1) === '.' && extensionOf(path) === value);
    },
    folder: inFolder,
    year: (value) => inRange(value, ({ year }) => year),
    bits: (value) => inRange(value, ({ bitsPerSample }) => bitsPerSample),
    khz: (value) => inRange(value, ({ sampleRate }) => sampleRate / 1000),
    minutes: (value) => inRange(value, ({ duration }) => Math.floor(duration / 60)),
    rating: (value, { stats }) => inRange(value, ({ id }) => stats.get(id)?.rating ?? 0),
    plays: (value, { stats }) => inRange(value, ({ id }) => stats.get(id)?.playCount ?? 0),
    added: (value, { now }) => withinLast(value, now, ({ addedAt }) => addedAt),
    played: (value, { now, stats }) => withinLast(value, now, ({ id }) => stats.get(id)?.lastPlayedAt),
    is(value, { stats }) {
      if (value.startsWith('fav')) return ({ id }) => stats.get(id)?.favouredAt !== undefined;
      return value === 'kept' ? ({ isKept }) => isKept : undefined;
    },
  } satisfies Record<string, FilterMaker>),
);

/** A filter that is still being typed is passed over, and an unknown one is plain text: "re:member". */
export function parseQuery(text: string, context: QueryContext): Query {
  const query: Query = { words: [], implied: [], filters: [] };
  for (const [, minus, name, quoted, bare] of fold(text).replace(/\s/g, ' ').matchAll(TERM)) {
    const value = (quoted ?? bare).trim();
    const makeFilter = FILTERS.get(name);
    const word = name ? `${name}:${value}` : value;
    if (makeFilter) {
      const filter = value ? makeFilter(value, context) : undefined;
      if (filter) query.filters.push(minus ? (track) => !filter(track) : filter);
      if (filter && !minus && TEXT_FILTERS.includes(name)) query.implied.push(value);
    } else if (word && minus) query.filters.push(({ searchText }) => !searchText.includes(word));
    else if (word) query.words.push(word);
  }
  return query;
}
