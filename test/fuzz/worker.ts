// Runs cases in a thread that the supervisor can stop. The build makes every `catch` in src/ call `onCaught`.
import { parentPort, workerData } from 'node:worker_threads';
import { isMediaError } from '../../src/io/errors';
import { ENOUGH, exercise } from './exercise';
import { mutate, pick, seededRandom } from './mutate';
import { loadSamples } from './samples';

/** Twice the largest packet or picture that the limits allow. Typed arrays do not count against the heap limit. */
const HUGE_BYTES = 64 * 2 ** 20;
const ARRAY_TYPES = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];

const { family, folders, seed, firstCase, endCase, deadline, slowSeconds, progress, describesOnly } = workerData;
const samples = loadSamples(family, folders);
let findings = new Map();

const report = (kind, detail) => findings.set(`${kind}: ${detail}`, { kind, detail });
const topOfStack = (error) =>
  String(error?.stack ?? error)
    .split('\n', 4)
    .join('\n');

globalThis.onCaught = (error) => {
  if (error !== ENOUGH && !isMediaError(error)) report('exception', topOfStack(error));
};

for (const type of ARRAY_TYPES) {
  globalThis[type.name] = new Proxy(type, {
    construct(_, args) {
      if (typeof args[0] === 'number' && args[0] * type.BYTES_PER_ELEMENT > HUGE_BYTES)
        report('huge allocation', topOfStack(new Error(type.name)));
      return new type(...args);
    },
  });
}

function makeCase(number) {
  const random = seededRandom(seed, number);
  const sample = pick(random, samples);
  return { sample, random, file: { name: sample.name, ...mutate(sample.bytes, random) } };
}

async function cpuSecondsOf(file, random) {
  const start = process.cpuUsage();
  await exercise(file, random, report).catch(globalThis.onCaught);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Slow only if it stays so once the code is warm, and is far slower than the same steps on the sound file. */
async function isSlow(number) {
  const [again, sound] = [makeCase(number), makeCase(number)];
  const seconds = await cpuSecondsOf(again.file, again.random);
  const usualSeconds = await cpuSecondsOf({ ...sound.file, bytes: new Uint8Array(sound.sample.bytes) }, sound.random);
  return seconds > slowSeconds && seconds > 10 * usualSeconds;
}

async function runCase(number) {
  const { file, random } = makeCase(number);
  findings = new Map();
  const seconds = await cpuSecondsOf(file, random);
  if (seconds > slowSeconds && (await isSlow(number))) report('slow', file.name);
  if (findings.size === 0) return;
  const { name, bytes } = makeCase(number).file;
  if (Buffer.compare(bytes, file.bytes) !== 0) report('changed input', name);
  for (const finding of findings.values()) parentPort.postMessage({ ...finding, number, name, bytes });
}

if (describesOnly) parentPort.postMessage(makeCase(firstCase).file);
else {
  for (let number = firstCase; number < endCase && Date.now() < deadline; number++) {
    await runCase(number);
    Atomics.store(progress, 0, number + 1);
  }
}
