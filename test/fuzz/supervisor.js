// Builds the fuzzing worker, and replaces it whenever it hangs or runs out of memory.
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';

export const FAMILIES = ['lossy', 'lossless', 'other', 'chips'];

const FIXTURES = fileURLToPath(new URL('../fixtures/audio', import.meta.url));
const HEAP_MEGABYTES = 256;
/** In CPU time, so that a busy machine is not taken for a hang. */
const HANG_SECONDS = 15;

/** The pipeline turns any exception into a calm message, which would hide the very faults that are sought. */
const revealCaughtErrors = {
  name: 'reveal-caught-errors',
  transform: (code, id) =>
    id.includes('/src/') ? code.replace(/\bcatch \((\w+)\) \{/g, '$& globalThis.onCaught($1);') : undefined,
};

/** Returns the path of the worker's script. */
export async function buildWorker(outDir, entry = fileURLToPath(new URL('worker.ts', import.meta.url))) {
  const output = { topLevelVar: false, entryFileNames: 'worker.mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [revealCaughtErrors],
    ssr: { noExternal: true },
    build: { ssr: entry, target: 'node20', outDir, emptyOutDir: true, rolldownOptions: { output } },
  });
  return join(outDir, 'worker.mjs');
}

export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Resolves to nothing when the worker has done its cases, or else to what stopped it. */
function supervise(worker, progress, hangSeconds = HANG_SECONDS) {
  return new Promise((resolve) => {
    let latest = { number: -1, at: 0 };
    let failure;
    const watchdog = setInterval(() => {
      const number = Atomics.load(progress, 0);
      if (number !== latest.number) latest = { number, at: cpuSeconds() };
      else if (cpuSeconds() - latest.at > hangSeconds) {
        failure = { kind: 'hang' };
        void worker.terminate();
      }
    }, 250);
    worker.on('error', (error) => (failure = { kind: 'crash', detail: error.message }));
    worker.on('exit', () => {
      clearInterval(watchdog);
      resolve(failure);
    });
  });
}

/**
 * Runs cases from `firstCase` until `cases` are done or `minutes` have passed, and returns how many it ran.
 * `onFault` gets `{ kind, detail, number, name, bytes }`.
 */
export async function fuzz(script, options, onFault) {
  const { family, seed, folders = [], firstCase = 0, cases = Infinity, minutes = Infinity } = options;
  const progress = new Int32Array(new SharedArrayBuffer(4)).fill(firstCase);
  const settings = {
    family,
    seed,
    progress,
    folders: [FIXTURES, ...folders],
    slowSeconds: options.slowSeconds ?? Infinity,
    endCase: firstCase + cases,
    deadline: Date.now() + minutes * 60_000,
  };
  const start = (describesOnly) =>
    new Worker(script, {
      workerData: { ...settings, firstCase: progress[0], describesOnly },
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
      execArgv: [],
    });

  const run = () => supervise(start(false).on('message', onFault), progress, options.hangSeconds);

  for (let failure; (failure = await run()); progress[0]++) {
    const [{ name, bytes }] = await once(start(true), 'message');
    onFault({ detail: name, ...failure, number: progress[0], name, bytes });
  }
  return progress[0] - firstCase;
}
