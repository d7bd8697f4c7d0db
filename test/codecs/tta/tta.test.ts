import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture } from '../../support/audio';
import { complaintsAbout, expectExactSeeks, expectLossless, withBitFlipped } from '../../support/integer-audio';
import { ffmpeg, hasFfmpeg, scratchFolder } from '../../support/outside';
import { integerTones, writeWav } from '../../support/writers/pcm';

const sound = readFileSync(fixture('audio/tta-16bit.tta'));
const named = (bytes) => ({ name: 'tones.tta', bytes });
const folder = scratchFolder();

test('gives back its source', () => expectLossless(named(sound), integerTones(), 16));

test.each([
  [19, 'True Audio: the header does not match its checksum'],
  [27, 'True Audio: the header does not match its checksum'],
  [3000, 'True Audio: a frame does not match its checksum'],
])('a flipped bit in byte %i is found', async (offset, message) => {
  expect(await complaintsAbout(named(withBitFlipped(sound, offset)))).toEqual([message]);
});

test('a file with a password is refused', async () => {
  expect(await complaintsAbout(named(Buffer.from(sound).fill(2, 4, 5)))).toEqual([
    'True Audio with a password is not supported',
  ]);
});

test.skipIf(!hasFfmpeg).each([
  [8, 1],
  [16, 6],
  [24, 2],
])('%i bits in %i channels are exact, and seek', async (bits, channels) => {
  const planes = integerTones({ bits, channels, frames: 50_000, noise: 0.1 }).map((samples) =>
    samples.fill(0, 3000, 9000),
  );
  const [source, path] = ['in.wav', 'out.tta'].map((name) => join(folder, name));
  writeFileSync(source, writeWav(planes, bits));
  ffmpeg('-i', source, path);
  await expectLossless(path, planes, bits);
  await expectExactSeeks(path, [23_039, 23_040, 49_000]);
});
