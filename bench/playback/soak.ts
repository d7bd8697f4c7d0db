// Memory over 1,000 track changes and seeks across all formats, and while playing very long and very large files.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, openAlbum, openWith, playerBar, visit } from '../../e2e/support/app';
import { chromiumOptions } from '../../e2e/support/chromium';
import { scratchFolder } from '../../e2e/support/folders';
import { wavHeader } from '../../src/formats/wav-writer';
import { serveApp, withBrowser } from '../browser';
import { report } from '../figures';
import { inputFile, INPUTS } from '../inputs';
import { act, exposeWorklet, FIRST_ROW } from './probes';

const STEPS = 1000;
const STEPS_A_READING = 200;
const LARGE_BYTES = 5e9;
const LONG_MINUTES = 180;

/** Of the process that holds the page, its workers and its worklet, after every heap in it has been collected. Linux only. */
async function residentMegabytes(page) {
  for (const scope of [page, ...page.workers()]) await scope.evaluate(() => globalThis.gc());
  await page.evaluate(() =>
    window.worklet.context.audioWorklet.addModule(URL.createObjectURL(new Blob(['gc()'], { type: 'text/javascript' }))),
  );
  await page.waitForTimeout(1500);
  const { processInfo } = await (
    await page.context().browser().newBrowserCDPSession()
  ).send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024);
  return Math.max(...sizes);
}

async function soak(page) {
  const folder = join(scratchFolder(), 'Fixtures');
  cpSync('test/fixtures/audio', folder, { recursive: true });
  await exposeWorklet(page);
  await openWith(page, folder);
  await visit(page, '/songs');
  await page.locator(FIRST_ROW).first().waitFor();
  await act(page, FIRST_ROW);
  await button(playerBar(page), 'Repeat off').click();
  const rows = [];
  for (let step = 1; step <= STEPS; step++) {
    await act(page, 'nexttrack');
    await act(page, 'seekto', { seekTime: 0.1 });
    if (step % STEPS_A_READING === 0)
      rows.push({ 'changes and seeks': step, 'resident MB': await residentMegabytes(page) });
  }
  report('A track change and a seek, round and round every fixture', rows);
}

function writeBigFiles(folder) {
  const pathIn = (album, name) => (
    mkdirSync(join(folder, 'Bench', album), { recursive: true }),
    join(folder, 'Bench', album, name)
  );
  const minute = inputFile(INPUTS[0]);
  cpSync(minute, pathIn('One minute of MP3', '1.mp3'));
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-stream_loop',
    `${LONG_MINUTES - 1}`,
    '-i',
    minute,
    '-c',
    'copy',
    pathIn('Three hours of MP3', '1.mp3'),
  ]);
  const large = pathIn('5 GB of WAV', '1.wav');
  const header = wavHeader({ sampleRate: 96_000, channels: 2, sampleType: 'float32' }, LARGE_BYTES / 8);
  writeFileSync(large, header);
  // Sparse, so it takes no disk.
  truncateSync(large, header.length + LARGE_BYTES);
  return ['One minute of MP3', 'Three hours of MP3', '5 GB of WAV'];
}

async function playBigFiles(page) {
  const folder = scratchFolder();
  const albums = writeBigFiles(folder);
  await exposeWorklet(page);
  await openWith(page, folder);
  const rows = [];
  for (const album of albums) {
    await openAlbum(page, album);
    await act(page, FIRST_ROW);
    const duration = Number(await playerBar(page).getByRole('slider', { name: 'Seek' }).getAttribute('max'));
    const seekTimes = [];
    for (const share of [0.9, 0.1, 0.5, 0.7]) {
      const start = performance.now();
      await act(page, 'seekto', { seekTime: share * duration });
      seekTimes.push(performance.now() - start);
      await page.waitForTimeout(1000);
    }
    rows.push({
      file: album,
      'first seek ms': seekTimes[0],
      'last seek ms': seekTimes.at(-1),
      'resident MB': await residentMegabytes(page),
    });
  }
  report('Playing, with seeks to 90, 10, 50 and 70%', rows);
}

await serveApp();
const options = { bypassCSP: true, args: [...chromiumOptions().args, '--js-flags=--expose-gc'] };
await withBrowser(scratchFolder(), soak, options);
await withBrowser(scratchFolder(), playBigFiles, options);
