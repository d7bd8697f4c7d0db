import { resealChecksums } from './checksums';

const HEAD_BYTES = 256;
const EDGE_BYTES = 8192;
const AWKWARD_NUMBERS = [0, 1, 2, 3, 7, 8, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000, 0xffffff];
const HUGE_NUMBERS = [0x1000000, 0x7f7f7f7f, 0x7fffffff, 0x80000000, 0xfffffff8, 0xffffffff];
const AWKWARD_TEXTS = [...'\0\n\r"[]<>:=%/\\-. ', '99999999999999999999', '1e999', '__proto__', 'constructor'];

/** Returns a function that gives whole numbers below its argument. The same two numbers give the same run. */
export function seededRandom(seed, caseNumber) {
  let state = Math.imul(seed, 0x2c1b3c6d) ^ Math.imul(caseNumber + 1, 0x297a2d39);
  return (below) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * below);
  };
}

export const pick = (random, choices) => choices[random(choices.length)];

/** Favours the two ends, where the headers, indexes and tags are. */
function pickOffset(random, length) {
  const reach = Math.min(length, pick(random, [HEAD_BYTES / 4, HEAD_BYTES, 2048, EDGE_BYTES, length]));
  return random(4) === 0 ? length - 1 - random(reach) : random(reach);
}

const runLength = (random) => 1 + random(2 ** random(11));
const spliced = (bytes, at, removed, ...added) =>
  Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);

function writeNumber(bytes, at, random) {
  const width = pick(random, [2, 4, 4, 8]);
  const start = random(2) ? at - (at % Math.min(width, 4)) : at;
  const value = pick(random, random(2) ? AWKWARD_NUMBERS : HUGE_NUMBERS);
  const digits = Array.from({ length: width }, (_, i) => value >>> (8 * (i % 4)));
  if (random(2)) digits.reverse();
  bytes.set(digits.slice(0, bytes.length - start), start);
}

function copyRun(bytes, at, random) {
  const from = pickOffset(random, bytes.length);
  bytes.copyWithin(at, from, from + runLength(random));
}

function scatter(bytes, at, random) {
  const reach = Math.min(bytes.length - at, 2 ** (4 + random(12)));
  for (let left = 1 + random(64); left > 0; left--) bytes[at + random(reach)] = random(256);
}

function repeatRun(bytes, at, random) {
  const run = bytes.subarray(at, at + runLength(random));
  return spliced(bytes, at, 0, Buffer.alloc(Math.min(32_768, run.length * 2 ** random(14)), run));
}

/** These keep every offset valid, so that the damage is read deep inside the file. */
const OVERWRITES = [
  (bytes, at, random) => (bytes[at] ^= 1 << random(8)),
  (bytes, at, random) => (bytes[at] = random(256)),
  (bytes, at, random) => (bytes[at] += random(9) - 4),
  (bytes, at, random) => (bytes[at] = pick(random, AWKWARD_NUMBERS)),
  (bytes, at, random) => bytes.subarray(at, at + runLength(random)).fill(pick(random, [0, 0xff, random(256)])),
  writeNumber,
  writeNumber,
  copyRun,
  scatter,
];

const RESIZES = [
  (bytes, at) => bytes.subarray(0, at + 1),
  (bytes, at, random) => spliced(bytes, at + 1, runLength(random)),
  (bytes, at, random) => spliced(bytes, at, random(3), Buffer.from(pick(random, AWKWARD_TEXTS))),
  repeatRun,
];

/** Returns a damaged copy, and how far into the file (0 to 1) its last damage lies. */
export function mutate(original, random) {
  let bytes = Buffer.from(original);
  let place = 0;
  for (let left = 1 + random(pick(random, [1, 3, 8])); left > 0; left--) {
    const at = pickOffset(random, bytes.length);
    place = at / bytes.length;
    if (random(6) === 0) bytes = pick(random, RESIZES)(bytes, at, random);
    else pick(random, OVERWRITES)(bytes, at, random);
  }
  if (random(8) > 0) resealChecksums(bytes);
  return { bytes: new Uint8Array(bytes), place };
}
