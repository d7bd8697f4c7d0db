import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findOnPath(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export function chromiumOptions() {
  const executablePath = findOnPath('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('The browser tests need chromium on PATH.');
  return {
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  };
}
