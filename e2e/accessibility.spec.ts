import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { button, choose, openWith, playAlbum, visit } from './support/app';
import { sampleLibrary } from './support/music';

const ROUTES = [
  'albums',
  'artists',
  'songs',
  'genres',
  'composers',
  'folders',
  'playlists',
  'favourites',
  'recently-added',
  'search',
  'search/a',
  'queue',
  'problems',
  'settings',
  'more',
  'nowhere',
  'now-playing',
];

const SCREENS = [
  { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  { colorScheme: 'dark', viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
];

async function audit(page, name, exceptions = []) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().disableRules(exceptions).analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      name,
    )
    .toEqual([]);
  const overflow = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('main, main > div')].some(
      (box) => box.scrollWidth > box.clientWidth,
    ),
  );
  expect.soft(overflow, `${name} is too wide`).toBe(false);
}

for (const screen of SCREENS) {
  test.describe(`${screen.colorScheme} at ${screen.viewport.width} px`, () => {
    test.use({ ...screen, reducedMotion: 'reduce' });

    test('no page has an axe violation or runs off the screen', async ({ page }) => {
      test.slow();
      await page.goto('./');
      await button(page, 'Choose a folder').waitFor();
      await audit(page, 'welcome');
      await openWith(page, sampleLibrary());
      await playAlbum(page, 'Café');
      await button(page, 'Pause').click();
      await audit(page, 'album');
      await button(page, 'More').click();
      await page.getByRole('menu').waitFor();
      // A menu floats over the page, outside its landmarks.
      await audit(page, 'menu', ['region']);
      await choose(page, 'Add to playlist…');
      await page.getByRole('dialog').waitFor();
      await audit(page, 'dialog');
      await page.keyboard.press('Escape');
      await page.getByRole('main').getByRole('link', { name: 'Élan' }).click();
      await page.getByRole('heading', { name: 'Appears on' }).waitFor();
      await audit(page, 'artist');

      for (const route of ROUTES) {
        const before = await page.locator('h1').elementHandle();
        await visit(page, `/${route}`);
        if (route !== 'search/a') await before.waitForElementState('hidden');
        await page.locator('h1').waitFor();
        await audit(page, route);
      }
      await page.getByRole('tab', { name: 'Details' }).click();
      await audit(page, 'details');
    });
  });
}

test.describe('by touch', () => {
  test.use({ ...SCREENS[1], reducedMotion: 'reduce' });

  test('buttons and tabs are at least 44 px, and nothing moves when motion is reduced', async ({ page }) => {
    await openWith(page, sampleLibrary());
    await playAlbum(page, 'Café');
    const sides = await page
      .locator('button:visible, nav a:visible')
      .evaluateAll((found) => found.map((target) => Math.min(target.offsetWidth, target.offsetHeight)));
    expect(sides.length).toBeGreaterThan(10);
    expect(Math.min(...sides)).toBeGreaterThanOrEqual(44);
    await button(page, 'More').tap();
    await expect(page.getByRole('menu')).toHaveCSS('animation-name', 'none');
  });
});
