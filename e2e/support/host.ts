import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createStaticServer } from '../../src/cli/static-server';
import { scratchFolder } from './folders';

/** Serves a copy of the build under a sub-path, so that a test can change it or stop it. */
export async function hostCopy() {
  const root = scratchFolder();
  const folder = join(root, 'some/sub-path');
  cpSync('dist', folder, { recursive: true });
  const server = createStaticServer(root);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  function stop() {
    server.close();
    server.closeAllConnections();
  }
  return { url: `http://127.0.0.1:${server.address().port}/some/sub-path/`, folder, stop };
}
