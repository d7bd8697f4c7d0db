import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeInput, fixture, openInput } from '../../support/audio';
import { complaintsAbout, expectExactSeeks, expectLossless, withBitFlipped } from '../../support/integer-audio';
import { corpus, hasCorpus } from '../../support/outside';
import { integerTones } from '../../support/writers/pcm';
import { writeShorten } from '../../support/writers/shorten';

const sound = readFileSync(fixture('audio/shorten-16bit.shn'));
const named = (bytes) => ({ name: 'tones.shn', bytes });

async function firstPosition(stream, frame) {
  for await (const [packet] of stream.packetsFrom(frame)) return packet.position;
}

test('gives back its source, at the rate of the WAV header inside', async () => {
  await expectLossless(named(sound), integerTones(), 16);
  expect(await describeInput(named(sound))).toMatchObject({ sampleRate: 22050, duration: 0.5 });
});

test.each([
  { bits: 8, channels: 1, shift: 0 },
  { bits: 16, channels: 4, shift: 3 },
])('$bits bits in $channels channels, with $shift unused', async ({ bits, channels, shift }) => {
  const planes = integerTones({ bits, channels }).map((samples) => samples.map((sample) => (sample >> shift) << shift));
  await expectLossless(named(writeShorten(planes, { bits, shift })), planes, bits);
});

test('with no seek table, a seek starts from a checkpoint near its target', async () => {
  const input = named(writeShorten(integerTones({ frames: 220_000, channels: 1, noise: 0.1 })));
  await expectExactSeeks(input, [1000, 65_536, 219_000]);
  const [stream] = (await openInput(input)).songs[0].streams;
  expect(await firstPosition(stream, 200_000)).toBe(3 * 65_536);
  expect(await firstPosition(stream, 70_000)).toBe(65_536);
});

test('a file cut short says so', async () => {
  expect(await complaintsAbout(named(sound.subarray(0, 9000)))).toContain('the audio ends before its stated length');
});

describe.skipIf(!hasCorpus)('a seek table', () => {
  test.each(['stereo-44k-seektable', 'mono-48k-seektable'])('in %s is used', async (name) => {
    const path = corpus(`shorten/${name}.shn`);
    await expectExactSeeks(path, [5, 25_600, 180_000]);
    expect(await firstPosition((await openInput(path)).songs[0].streams[0], 60_000)).toBe(51_200);
  });

  test('that does not fit the stream is passed over', async () => {
    const bytes = readFileSync(corpus('shorten/stereo-44k-seektable.shn'));
    await expectExactSeeks(named(withBitFlipped(bytes, bytes.lastIndexOf('SEEK') + 12 + 80 + 9)), [30_000]);
  });
});
