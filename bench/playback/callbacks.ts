// How long the worklet's callbacks take for each codec, and whether a library scan causes dropouts.
import { copyFileSync, mkdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { button, changeSetting, drop, openAlbum, openWith, playerBar, visit } from '../../e2e/support/app';
import { scratchFolder } from '../../e2e/support/folders';
import { inputFile, INPUTS, MissingError } from '../inputs';
import { drawCovers, serveApp, withBrowser } from '../browser';
import { report } from '../figures';
import { writeCollection } from '../library/collection';
import { act, exposeWorklet, FIRST_ROW, installCallbackTimer } from './probes';

const SECONDS_A_STRETCH = 1;
const SCAN_FILES = 25_000;
const SCAN_SECONDS = 60;

/** A folder for each input, with the file twice. */
function writeInputs(folder) {
  const wanted = process.argv.slice(2);
  return INPUTS.filter(({ id }) => wanted.length === 0 || wanted.includes(id)).filter((input) => {
    try {
      const file = inputFile(input);
      mkdirSync(join(folder, input.id), { recursive: true });
      for (const copy of [1, 2]) copyFileSync(file, join(folder, input.id, `${copy}${extname(file)}`));
      return true;
    } catch (error) {
      if (!(error instanceof MissingError)) throw error;
      console.log(`Skipped ${input.name}: ${error.message}`);
      return false;
    }
  });
}

async function openWithEffects(page, folder) {
  await installCallbackTimer(page);
  await exposeWorklet(page);
  await openWith(page, folder);
  const settings = {
    'Output sample rate': '48 kHz',
    Preset: 'Warm',
    'Headphone crossfeed': true,
    Balance: 0.1,
    Speed: 1.1,
  };
  for (const [name, value] of Object.entries(settings)) await changeSetting(page, name, value);
}

/** The ticks that this share of the callbacks stayed within. */
function percentile(counts, share) {
  let left = (1 - share) * counts.reduce((sum, count) => sum + count);
  return counts.findLastIndex((count) => (left -= count) < 0);
}

const underruns = (page) => page.evaluate(() => window.worklet.context.playbackStats.underrunEvents);

async function playThrough(page) {
  const duration = Number(await playerBar(page).getByRole('slider', { name: 'Seek' }).getAttribute('max'));
  await page.waitForTimeout(1000 * Math.min(SECONDS_A_STRETCH, duration / 4));
  for (const seekTime of [Math.min(20, duration / 2), Math.min(30, duration / 4)]) {
    await act(page, 'seekto', { seekTime });
    await page.waitForTimeout(1000 * Math.min(SECONDS_A_STRETCH, duration / 4));
  }
  await act(page, 'nexttrack');
  await page.waitForTimeout(1000 * SECONDS_A_STRETCH);
}

async function timeCodec(page, route, input) {
  await visit(page, route);
  await page.getByRole('heading', { level: 1, name: input.id, exact: true }).waitFor();
  const passes = [];
  for (let pass = 0; pass < 2; pass++) {
    await page.evaluate(() => window.takeCallbackTimes());
    await act(page, FIRST_ROW);
    await playThrough(page);
    passes.push(await page.evaluate(() => window.takeCallbackTimes()));
  }
  const [first, again] = passes;
  const both = first.map((count, ticks) => count + again[ticks]);
  return {
    codec: input.name,
    callbacks: both.reduce((sum, count) => sum + count),
    '99.9% ms': percentile(both, 0.999),
    'longest, first use': percentile(first, 1),
    'longest, later': percentile(again, 1),
  };
}

async function timeCodecs(page) {
  const folder = join(scratchFolder(), 'Inputs');
  const inputs = writeInputs(folder);
  await openWithEffects(page, folder);
  await page.setViewportSize({ width: 1600, height: 2400 });
  await visit(page, '/folders');
  await page.getByRole('link', { name: 'Inputs' }).click();
  await page.getByRole('heading', { level: 1, name: 'Inputs' }).waitFor();
  const routes = new Map(
    await page
      .getByRole('list')
      .getByRole('link')
      .evaluateAll((links) => links.map((link) => [link.title, link.hash])),
  );
  await page.setViewportSize({ width: 900, height: 500 });
  await page.evaluate(() => window.worklet.context.resume());
  const rows = [];
  for (const input of inputs) rows.push(await timeCodec(page, routes.get(input.id), input));
  report('Worklet callbacks with resampler, equaliser, crossfeed and time stretching on', rows);
}

async function playDuringScan(page) {
  const [music, collection] = [join(scratchFolder(), 'Playing'), join(scratchFolder(), 'Collection')];
  mkdirSync(join(music, 'Bench/Playing'), { recursive: true });
  copyFileSync(inputFile(INPUTS[0], 2 * SCAN_SECONDS), join(music, 'Bench/Playing/1.mp3'));
  await openWithEffects(page, music);
  writeCollection(collection, SCAN_FILES, await drawCovers(page, 600), 8);
  await openAlbum(page, 'Playing');
  await act(page, FIRST_ROW);
  await visit(page, '/albums');
  await page.waitForTimeout(2000);
  const before = await underruns(page);
  await drop(page, collection);
  await page.waitForTimeout(1000 * SCAN_SECONDS);
  report(`${SCAN_SECONDS} s of MP3 with the effects on, during a scan of ${SCAN_FILES} files`, [
    {
      'still scanning': await button(page, 'Cancel').isVisible(),
      underruns: (await underruns(page)) - before,
      'frames late from the feeder': await page.evaluate(() => window.lastPosition.starvedFrames),
    },
  ]);
}

await serveApp();
await withBrowser(scratchFolder(), timeCodecs, { bypassCSP: true });
if (process.argv.length === 2) await withBrowser(scratchFolder(), playDuringScan, { bypassCSP: true });
