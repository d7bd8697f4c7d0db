import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './e2e/support/chromium';

const port = Number(process.env.E2E_PORT ?? 4780);

export default defineConfig({
  testDir: 'e2e',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  // Audio runs in real time: a second browser on a small machine would cause the dropouts that the tests look for.
  workers: 1,
  reporter: 'list',
  use: { baseURL: `http://127.0.0.1:${port}/`, launchOptions: chromiumOptions() },
  webServer: { command: `node dist-cli/spindle.js serve --port ${port}`, port },
});
