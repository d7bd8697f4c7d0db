import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { memorySource } from '../../../src/io/byte-source';
import { decodeInput, describeInput, fixture } from '../../support/audio';
import { complaintsAbout, expectExactSeeks, expectLossless, withBitFlipped } from '../../support/integer-audio';
import { corpus, hasCorpus, hasProgram, scratchFolder } from '../../support/outside';
import { expectSameSamples } from '../../support/same-samples';
import { formatChunk, integerTones, riff, riffChunk, writeWav } from '../../support/writers/pcm';

const sound = readFileSync(fixture('audio/wavpack-high.wv'));
const named = (bytes) => ({ name: 'tones.wv', bytes });
const withCorrections = (path) => ({
  openCompanion: async () => memorySource(new Uint8Array(readFileSync(`${path}c`))),
});

test('gives back its source', () => expectLossless(named(sound), integerTones(), 16));

test('a flipped bit anywhere is found', async () => {
  for (let offset = 0; offset < sound.length; offset += offset < 32 ? 1 : 401) {
    expect(await complaintsAbout(named(withBitFlipped(sound, offset, 1))), `byte ${offset}`).not.toEqual([]);
  }
});

test('a lost block header costs only that block', async () => {
  const { planes, faults } = await decodeInput(named(withBitFlipped(sound, sound.indexOf('wvpk', 4))));
  expect(faults.map(({ message }) => message)).toEqual(['WavPack: blocks are missing']);
  expectSameSamples(planes[0].subarray(8192), (await decodeInput(named(sound))).planes[0].subarray(8192));
});

describe.skipIf(!hasProgram('wavpack'))('made by the reference encoder', () => {
  const folder = scratchFolder();
  const path = join(folder, 'out.wv');
  const run = (program, ...args) => execFileSync(program, ['-qy', ...args], { cwd: folder, stdio: 'ignore' });
  function encode(wav, flags) {
    writeFileSync(join(folder, 'in.wav'), wav);
    run('wavpack', ...flags.split(' '), 'in.wav', '-o', 'out.wv');
    return flags.includes('-c') ? withCorrections(path) : {};
  }
  const withSilence = (options) =>
    integerTones({ noise: 0.02, ...options }).map((samples) => samples.fill(0, 3000, 5000));

  test.each([
    [8, 1, '-f'],
    [16, 2, '-hh -x4'],
    [16, 2, '-j0 -x6'],
    [16, 5, '-h'],
    [20, 2, '-h'],
    [24, 2, '-hh'],
    [32, 2, '-h'],
    [16, 1, '-b2 -c'],
    [16, 2, '-b3 -c -s0'],
    [16, 2, '-b3 -c -s-0.8 -hh'],
    [16, 2, '-b3 -cc -hh -x4'],
    [24, 6, '-b4 -c --use-dns'],
    [32, 2, '-b6 -cc -s0.5'],
  ])('%i bits, %i channels, %s', async (bits, channels, flags) => {
    const planes = withSilence({ bits, channels });
    await expectLossless(path, planes, bits, encode(writeWav(planes, bits), flags));
  });

  test.each([
    ['zeros', (sample) => sample & ~7],
    ['ones', (sample) => sample | 7],
    ['copies', (sample) => (sample & 8 ? sample | 7 : sample & ~7)],
  ])('low bits that are all %s', async (_, pad) => {
    const planes = integerTones({ bits: 24 }).map((samples) => samples.map(pad));
    await expectLossless(path, planes, 24, encode(writeWav(planes, 24), '-h'));
  });

  test.each(['-h', '-b4 -c'])('floats of every size, %s', async (flags) => {
    const samples = Float32Array.from(
      withSilence({ bits: 32 })[0],
      (sample, i) => (sample / 2 ** 29) * 0.7 ** (i % 300),
    );
    const wav = riff(formatChunk({ tag: 3, channels: 1, bits: 32 }), riffChunk('data', Buffer.from(samples.buffer)));
    await expectLossless(path, [samples], 1, encode(wav, flags));
  });

  test.each([
    [16, '-b2'],
    [24, '-b3 -j0 -hh'],
    [32, '-b5'],
  ])('%i bits with %s and no correction file decode as in wvunpack', async (bits, flags) => {
    encode(writeWav(withSilence({ bits, level: 0.979 }), bits), flags);
    run('wvunpack', '-i', 'out.wv', '-o', 'lossy.wav');
    await expectLossless(path, (await decodeInput(join(folder, 'lossy.wav'))).planes, 1);
    expect((await describeInput(path)).codec).toBe('WavPack lossy');
  });

  test('seeks land on the sample in both files', async () => {
    const options = encode(writeWav(integerTones({ frames: 400_000, noise: 0.5 })), '-f -b8 -c');
    await expectExactSeeks(path, [1, 150_000, 333_333, 399_500], options);
  });

  test("another file's corrections are ignored", async () => {
    const options = encode(writeWav(integerTones({ frames: 5000 })), '-b4 -c');
    expect(await complaintsAbout(fixture('audio/wavpack-lossy.wv'), options)).toEqual([]);
    await expect(decodeInput(`${path}c`)).rejects.toThrow('a correction file cannot be played alone');
  });
});

test.skipIf(!hasCorpus)('files of version 4 match their checksums', async () => {
  for (const name of ['fast', 'high', '4ch', 'float', '32bit-int', 'hybrid-lossy-lowest']) {
    expect(await complaintsAbout(corpus(`wavpack/${name}.wv`)), name).toEqual([]);
  }
  const hybrid = corpus('wavpack/hybrid-v4.wv');
  expect(await complaintsAbout(hybrid, withCorrections(hybrid))).toEqual([]);
  expect((await describeInput(hybrid, withCorrections(hybrid))).codec).toBe('WavPack');
});
