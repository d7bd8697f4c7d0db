import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeInput, fixture, sine, snr } from '../../support/audio';
import { corpus, ffmpeg, ffmpegDecode, hasCorpus, hasFfmpeg, scratchFolder } from '../../support/outside';

const folder = scratchFolder();

test.each(['v1', 'v2'])('%s gives back the tones in time and to their end', async (version) => {
  const { planes, faults } = await decodeInput(fixture(`audio/wma-${version}.wma`));
  expect(faults).toEqual([]);
  expect(planes[0].length).toBeGreaterThanOrEqual(44100);
  expect(snr(planes, [sine(440, 44100, 43000, 0.4), sine(660, 44100, 43000, 0.3)])).toBeGreaterThan(20);
});

test.skipIf(!hasFfmpeg).each([
  ['wmav1', 48000, 2, 128, 2048],
  ['wmav1', 32000, 1, 32, 1024],
  ['wmav1', 8000, 2, 24, 512],
  ['wmav2', 44100, 1, 24, 2048],
  ['wmav2', 44100, 2, 32, 2048],
  ['wmav2', 44100, 2, 48, 2048],
  ['wmav2', 22050, 2, 24, 1024],
  ['wmav2', 16000, 1, 24, 512],
])('%s at %i Hz, %i channels and %i kb/s matches ffmpeg', async (codec, rate, channels, kilobits, frameSize) => {
  const path = join(folder, 'made.wma');
  const source = 'aevalsrc=0.3*sin(3000*t*t)+0.1*random(0)|0.2*sin(5000*t):d=0.8';
  ffmpeg(
    '-f',
    'lavfi',
    '-i',
    source,
    '-ar',
    `${rate}`,
    '-ac',
    `${channels}`,
    '-c:a',
    codec,
    '-b:a',
    `${kilobits}k`,
    path,
  );
  const { planes } = await decodeInput(path);
  // ffmpeg drops one frame more than its encoder's delay.
  expect(
    snr(
      planes.map((samples) => samples.subarray(frameSize)),
      ffmpegDecode(path, channels),
    ),
  ).toBeGreaterThan(80);
});

test.skipIf(!hasCorpus || !hasFfmpeg).each(['v2-44k-vbr-48k', 'v2-22k-stereo-32k', 'v2-two-streams-lsp'])(
  '%s, with a reservoir and changing blocks, matches ffmpeg',
  async (name) => {
    const path = corpus(`wma/${name}.wma`);
    const { planes, faults } = await decodeInput(path);
    expect(faults).toEqual([]);
    expect(
      snr(
        planes,
        ffmpegDecode(path, planes.length).map((samples) => samples.subarray(0, -2048)),
      ),
    ).toBeGreaterThan(80);
  },
);
