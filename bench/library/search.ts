// Each query is typed a letter at a time, over 100,000 tracks.
import { linkCatalogueNow } from '../../src/library/catalogue';
import { buildCatalogue } from '../../src/library/rules/build-catalogue';
import { prepareSearch, searchCatalogue } from '../../src/library/search/search';
import { collectionRecords, ROOT_ID } from './collection';
import { median, processorMs, report } from '../figures';

const FRAME_MS = 1000 / 60;
const ROUNDS = 3;
const QUERIES = [
  'cafe',
  'winter road',
  'ветер',
  'nothing matches',
  'genre:jazz year:1970-1979 format:flac',
  'artist:iron light',
  'folder:evora',
];

const grouping = [];
let data;
for (const tracks of [10_000, 10_000, 100_000]) {
  const records = collectionRecords(tracks);
  const ms = await processorMs(
    () => ({ data } = buildCatalogue({ records, rootNames: new Map([[ROOT_ID, 'Music']]) })),
  );
  grouping.push({ tracks, 'CPU ms': ms });
}
// The first round only warms the compiler.
report('Grouping, in the worker', grouping.slice(1));

// A copy, as the page gets it.
const catalogue = linkCatalogueNow(structuredClone(data));
const context = { stats: new Map(), now: Date.now() };

function leastMs(work) {
  return Math.min(
    ...Array.from({ length: ROUNDS }, () => {
      const before = process.cpuUsage();
      work();
      const { user, system } = process.cpuUsage(before);
      return (user + system) / 1000;
    }),
  );
}

Array.from(prepareSearch(catalogue));
report(
  'Search, processor time per key',
  QUERIES.map((query) => {
    const times = [...query].map((_, index) =>
      leastMs(() => searchCatalogue(catalogue, query.slice(0, index + 1), context)),
    );
    const matches = String(searchCatalogue(catalogue, query, context).tracks.length);
    return {
      query,
      matches,
      'median ms': median(times),
      'slowest ms': Math.max(...times),
      frames: Math.max(...times) / FRAME_MS,
    };
  }),
);
report(
  'Sorting every song',
  ['artist', 'album', 'duration'].map((order) => ({
    order,
    ms: leastMs(() => catalogue.sortTracks(catalogue.songs, order)),
  })),
);
