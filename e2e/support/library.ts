import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { albumFiles, writeFiles } from '../../test/support/music-files';
import { button, choose, dismissToasts, playerBar, row, rowTitles, visit } from './app';
import { scratchFolder } from './folders';

/** About 20 seconds. */
export const LONG = { frames: 800 };

export const FIRST_LIGHT = albumFiles('Amber', 'First Light', ['Dawn', 'Noon', 'Dusk'], LONG);
export const DAWN = 'Amber/First Light/01 Dawn.mp3';

const scratch = scratchFolder();

export const musicFolder = (files = FIRST_LIGHT, name = 'Music') =>
  writeFiles(join(mkdtempSync(join(scratch, 'music-')), name), files);

export async function expectSongs(page, titles) {
  await visit(page, '/songs');
  await expect(rowTitles(page)).toHaveText(titles);
}

export async function expectToPlay(page, title) {
  await visit(page, '/songs');
  await row(page, title).dblclick({ position: { x: 100, y: 10 } });
  await expect(playerBar(page).getByRole('link', { name: title, exact: true })).toBeVisible();
  const seconds = async () => Number(await playerBar(page).getByRole('slider', { name: 'Seek' }).inputValue());
  await expect.poll(seconds, { intervals: [100] }).toBeGreaterThan(0);
}

export async function songMenu(page, title, ...choices) {
  await visit(page, '/songs');
  await button(row(page, title), `More for ${title}`).click();
  for (const choice of choices) await choose(page, choice);
}

export async function rootMenu(page, choice, name = 'Music') {
  await dismissToasts(page);
  await visit(page, '/settings');
  await button(page, `More for ${name}`).click();
  await choose(page, choice);
}

export async function rescan(page) {
  await rootMenu(page, 'Rescan');
  await expect(page.getByText('is up to date')).toBeVisible();
}

/** Clicks something that opens a file input, and gives it a file or a folder. */
export async function chooseThrough(page, opener, path) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
  await chooser.setFiles(path);
}

/** Runs `work(store)` in one transaction on the app's database, and returns the result of the request it gives. */
export function withStore(page, name, work) {
  return page.evaluate(`new Promise((resolve, reject) => {
    indexedDB.open('spindle').onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction(${JSON.stringify(name)}, 'readwrite');
      const request = (${work})(transaction.objectStore(${JSON.stringify(name)}));
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = () => reject(transaction.error);
      database.close();
    };
  })`);
}

/** Without `bytes`, lifts the limit again. The session must stay open for the limit to hold. */
export async function quotaSetter(page) {
  const session = await page.context().newCDPSession(page);
  return (bytes?) =>
    session.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: bytes });
}
