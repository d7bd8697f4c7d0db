// A process of its own for each decoder, so that none inherits another's compiled code or garbage.
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import * as subject from './subject';
import { decodeWithPeer, preparePeer } from './wasm-peers';

const path = process.argv[2];
const bytes = new Uint8Array(readFileSync(path));
subject.load(bytes, path);

const session = new Session();
session.connect();

const calls: Record<string, (...args: never[]) => unknown> = {
  ...subject,
  preparePeer,
  decodeWithPeer: (chunkBytes: number) => decodeWithPeer(bytes, chunkBytes),
  inspect: (method: string, parameters: object) => session.post(method, parameters),
  cpuSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
};

process.on('message', async ({ name, args }: { name: string; args: never[] }) => {
  try {
    process.send!({ result: await calls[name](...args) });
  } catch (error) {
    process.send!({ error: String(error) });
  }
});
