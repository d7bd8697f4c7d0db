// The long fuzzing run. docs/limits.md explains it.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildWorker, cpuSeconds, FAMILIES, fuzz } from '../test/fuzz/supervisor.js';

const USAGE = `Usage: npm run fuzz -- [--family ${FAMILIES.join('|')}] [--minutes N] [--seed N] [--files FOLDER] [--case N]`;
const FINDINGS = join('.cache', 'fuzz');
const SLOW_SECONDS = 1;

function readOptions() {
  const text = { type: 'string' };
  const list = { type: 'string', multiple: true };
  const { values } = parseArgs({ options: { family: list, files: list, minutes: text, seed: text, case: text } });
  const { family: families = FAMILIES, files: folders, minutes = 10, seed = Date.now() % 1e6 } = values;
  if (!families.every((family) => FAMILIES.includes(family))) throw new Error('There is no such family.');
  if (!(minutes > 0) || ![seed, values.case ?? 0].every((value) => /^\d+$/.test(value)))
    throw new Error('--minutes takes a positive number; --seed and --case take whole numbers.');
  const extent = values.case ? { firstCase: Number(values.case), cases: 1 } : { minutes: Number(minutes) };
  return { families, folders, seed: Number(seed), slowSeconds: SLOW_SECONDS, ...extent };
}

/** Shows and saves the first case of each kind of fault, and returns how many kinds there were. */
async function fuzzFamily(script, options) {
  const { family, seed } = options;
  const [startedAt, cpuAtStart] = [Date.now(), cpuSeconds()];
  const kinds = new Set();
  const cases = await fuzz(script, options, ({ kind, detail, number, name, bytes }) => {
    const key = kind + detail.replace(/^.*/, (message) => message.replace(/-?\d+/g, ''));
    if (kinds.has(key)) return;
    kinds.add(key);
    const path = join(FINDINGS, `${family}-${seed}-${number}${extname(name)}`);
    mkdirSync(FINDINGS, { recursive: true });
    writeFileSync(path, bytes);
    console.log(`${path} (case ${number}, from ${name})\n  ${kind}: ${detail}`);
  });
  const minutes = (seconds) => (seconds / 60).toFixed(1);
  const time = `${minutes((Date.now() - startedAt) / 1000)} min (${minutes(cpuSeconds() - cpuAtStart)} min of CPU)`;
  console.log(`${family}, seed ${seed}: ${cases} cases in ${time}; kinds of fault: ${kinds.size}`);
  return kinds.size;
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'spindle-fuzz-'));
try {
  const script = await buildWorker(folder);
  for (const family of options.families) {
    if ((await fuzzFamily(script, { ...options, family })) > 0) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
