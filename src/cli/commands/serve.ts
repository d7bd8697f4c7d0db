import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { MediaError } from '../../io/errors';
import { parseArguments } from '../arguments';
import { EXIT_DONE, refuse, UsageError } from '../errors';
import { createStaticServer } from '../static-server';
import { printLine } from '../terminal';

const HOST = '127.0.0.1';
/** A browser keeps one library for each port, so the default stays the same from run to run. */
const DEFAULT_PORT = 4533;
const SPARE_PORTS = 20;

async function listen(server: Server, port: number, spares: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (spares === 0 || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    return listen(server, port + 1, spares - 1);
  }
}

export async function run(args: string[]): Promise<number> {
  const { paths, number } = parseArguments(args, { port: 'string' });
  const asked = number('port');
  if (paths.length > 0) throw new UsageError('serve takes no files: add music in the browser');
  if (asked !== undefined && (asked > 65535 || !Number.isInteger(asked)))
    throw new UsageError('--port takes a whole number up to 65535');

  const app = join(dirname(realpathSync(process.argv[1])), '..', 'dist');
  if (!existsSync(join(app, 'index.html')))
    return refuse(app, new MediaError('unreadable', 'the app is not built; run npm run build'));
  try {
    const port = await listen(createStaticServer(app), asked ?? DEFAULT_PORT, asked === undefined ? SPARE_PORTS : 0);
    printLine(`Spindle is at http://${HOST}:${port}/`);
    if (asked === undefined && port !== DEFAULT_PORT) {
      printLine(`Port ${DEFAULT_PORT} is in use. The browser keeps a separate library for each port.`);
    }
    return EXIT_DONE;
  } catch (error) {
    return refuse(`${HOST}:${asked ?? DEFAULT_PORT}`, error);
  }
}
