import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { chromiumOptions } from '../e2e/support/chromium';

const PORT = process.env.E2E_PORT ?? '4780';
/** A page of the app's origin that runs none of the app. */
export const BLANK_PAGE = './icon-192.png';

export async function serveApp() {
  if (!existsSync('dist/index.html')) throw new Error('Run "npm run build" first.');
  const server = spawn(process.execPath, ['dist-cli/spindle.js', 'serve', '--port', PORT], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.on('exit', () => server.kill());
  await once(server.stdout, 'data');
  server.stdout.destroy();
  server.unref();
}

/** With a profile on disk: a private window keeps IndexedDB in memory. */
export async function withBrowser(profile, use, extraOptions = {}) {
  const options = {
    ...chromiumOptions(),
    baseURL: `http://127.0.0.1:${PORT}/`,
    serviceWorkers: 'block',
    viewport: { width: 1280, height: 800 },
    ...extraOptions,
  };
  const context = await chromium.launchPersistentContext(profile, options);
  context.setDefaultTimeout(900_000);
  try {
    return await use(context.pages()[0]);
  } finally {
    await context.close();
  }
}

export async function drawCovers(page, side) {
  const covers = await page.evaluate(async (size) => {
    const canvas = new OffscreenCanvas(size, size);
    const context = canvas.getContext('2d');
    const drawn = [];
    for (let hue = 0; hue < 360; hue += 24) {
      const gradient = context.createLinearGradient(0, 0, size, size);
      [0, 1].forEach((stop) => gradient.addColorStop(stop, `hsl(${hue + 70 * stop} 60% 50%)`));
      context.fillStyle = gradient;
      context.fillRect(0, 0, size, size);
      drawn.push([
        ...new Uint8Array(await (await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.7 })).arrayBuffer()),
      ]);
    }
    return drawn;
  }, side);
  return covers.map((bytes) => Buffer.from(bytes));
}
