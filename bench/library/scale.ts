// Starting and scrolling with a stored library of 1,000 to 100,000 tracks. The tag cache is written directly.
import { visit } from '../../e2e/support/app';
import { scratchFolder } from '../../e2e/support/folders';
import { slicesOf } from '../../src/library/collections';
import { BLANK_PAGE, drawCovers, serveApp, withBrowser } from './browser';
import { ALBUM_TRACKS, collectionRecords, coverIdOf, ROOT_ID } from './collection';
import { median, report } from './figures';

const SIZES = [1000, 10_000, 100_000];
const STARTS = 3;
const CHUNK_ROWS = 500;

function put(page, store, entries) {
  return page.evaluate(
    async ([name, json]) => {
      const database = await new Promise(
        (resolve) => (indexedDB.open('spindle').onsuccess = ({ target }) => resolve(target.result)),
      );
      const transaction = database.transaction(name, 'readwrite');
      for (const [key, value] of JSON.parse(json))
        transaction.objectStore(name).put(name === 'thumbnails' ? window.thumbnails[value] : value, key);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
      database.close();
    },
    [store, JSON.stringify(entries)],
  );
}

async function storeLibrary(page, tracks) {
  await page.goto('./');
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.goto(BLANK_PAGE);
  const chunks = Array.from(slicesOf(collectionRecords(tracks), CHUNK_ROWS), (rows, index) => [
    String(index),
    JSON.stringify(rows),
  ]);
  for (const batch of slicesOf(chunks, 20)) await put(page, 'files', batch);
  await put(page, 'files', [['marks', chunks.map(([key]) => key)]]);
  await put(page, 'roots', [[ROOT_ID, { id: ROOT_ID, name: 'Music', addedAt: 1 }]]);
  const covers = (await drawCovers(page, 400)).map((bytes) => [...bytes]);
  await page.evaluate(
    (all) =>
      void (window.thumbnails = all.map((bytes) => ({ type: 'image/jpeg', bytes: new Uint8Array(bytes).buffer }))),
    covers,
  );
  await put(
    page,
    'thumbnails',
    Array.from({ length: Math.ceil(tracks / ALBUM_TRACKS) }, (_, album) => [coverIdOf(album), album % covers.length]),
  );
  // One start, to store the first screen's preview.
  await page.goto('./#/songs');
  await page.getByRole('row').first().waitFor();
  await page.waitForTimeout(1000);
}

/** Runs in the page before the app. Times count from the start of the navigation. */
function watchPage() {
  window.tasks = [];
  new PerformanceObserver((list) => window.tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  window.appears = (selector) =>
    new Promise((resolve) => {
      const check = () => (document.querySelector(selector) ? resolve(performance.now()) : setTimeout(check, 10));
      check();
    });
  window.firstScreen = window.appears('main a[href*="albums/"]');
}

/** The browser reports only tasks of 50 ms and more. */
const longestTaskSince = (page, time) =>
  page.evaluate(
    (since) =>
      Math.max(0, ...window.tasks.filter(({ startTime }) => startTime >= since).map(({ duration }) => duration)),
    time,
  );

/** Alternates a fast flick with a jump, as by the scroll bar. */
async function scroll(page) {
  const start = await page.evaluate(async () => {
    const scroller = [...document.querySelectorAll('main, main *')].find((element) =>
      /auto|scroll/.test(getComputedStyle(element).overflowY),
    );
    const startedAt = performance.now();
    for (let frame = 0; frame < 120; frame++) {
      scroller.scrollTop = frame % 20 ? scroller.scrollTop + 120 : (scroller.scrollHeight * frame) / 120;
      await new Promise(requestAnimationFrame);
    }
    if (scroller.scrollTop === 0) throw new Error('Nothing scrolled.');
    return startedAt;
  });
  return longestTaskSince(page, start);
}

async function start(page) {
  await page.addInitScript(watchPage);
  await page.goto('./');
  const firstScreen = await page.evaluate(() => window.firstScreen);
  // The songs wait for the whole library.
  await visit(page, '/songs');
  const loaded = await page.evaluate(() => window.appears('[role=row]'));
  return { firstScreen, loaded, loadingTask: await longestTaskSince(page, firstScreen) };
}

async function browse(page) {
  const songsTask = await scroll(page);
  await visit(page, '/albums');
  await page.evaluate(() => window.appears('main a[href*="albums/"]'));
  const albumsTask = await scroll(page);
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  return {
    scrollingTask: Math.max(songsTask, albumsTask),
    heap: (await session.send('Runtime.getHeapUsage')).usedSize / 1e6,
  };
}

await serveApp();
const libraries = SIZES.map((tracks) => ({ tracks, profile: scratchFolder(), runs: [] }));
for (const { tracks, profile } of libraries) await withBrowser(profile, (page) => storeLibrary(page, tracks));
// In turn, so that other work on the machine falls on all sizes alike.
for (let round = 1; round <= STARTS; round++) {
  for (const { profile, runs } of libraries) {
    runs.push(
      await withBrowser(profile, async (page) => ({
        ...(await start(page)),
        ...(round === STARTS && (await browse(page))),
      })),
    );
  }
}

const middle = (runs, name) => median(runs.map((run) => run[name]));
report(
  `After a browser restart, median of ${STARTS}`,
  libraries.map(({ tracks, runs }) => ({
    tracks,
    'first screen ms': middle(runs, 'firstScreen'),
    ratio: middle(runs, 'firstScreen') / middle(libraries[0].runs, 'firstScreen'),
    'all loaded ms': middle(runs, 'loaded'),
    'longest task loading': middle(runs, 'loadingTask'),
    'longest task scrolling': runs.at(-1).scrollingTask,
    'heap MB': runs.at(-1).heap,
  })),
);
