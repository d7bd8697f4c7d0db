import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeInput, fixture, snr } from '../../support/audio';
import { centreLine, rms } from '../../support/lines';
import { corpus, ffmpegDecode, hasCorpus, hasFfmpeg, scratchFolder } from '../../support/outside';
import { writeAsf } from '../../support/writers/asf';
import { STEADY_AMPLITUDE, steadyLine, writeWmaPro } from '../../support/writers/wmapro';

const folder = scratchFolder();

test('each channel has its line at the right level', async () => {
  const { planes, faults } = await decodeInput(fixture('audio/wmapro-stereo.wma'));
  expect(faults).toEqual([]);
  planes.forEach((samples, channel) => {
    expect(samples.length).toBe(22 * 2048);
    expect(rms(samples)).toBeCloseTo(STEADY_AMPLITUDE / Math.SQRT2, 4);
    expect(Math.abs(centreLine(samples, 2048) - steadyLine(channel))).toBeLessThan(1);
  });
});

test('frames may span several packets', async () => {
  const decode = async (blockAlign) =>
    (
      await decodeInput({
        name: 'a.wma',
        bytes: writeAsf(writeWmaPro({ channels: 6, seed: 3, frames: 6, blockAlign })),
      })
    ).planes;
  const roomy = await decode(8000);
  expect(roomy[0].length).toBe(4 * 2048);
  expect(await decode(1024)).toEqual(roomy);
});

describe.each([
  ['mono with one subframe', { channels: 1, sampleRate: 16000, options: 0x40 }, 512],
  ['stereo', { channels: 2, options: 0xe0 }, 2048],
  ['stereo with 32 subframes', { channels: 2, options: 0x68 }, 2048],
  ['3.0 with halved frames', { channels: 3, options: 0x54 }, 1024],
  ['5.1 at 24 bits and 96 kHz', { channels: 6, sampleRate: 96000, sourceBits: 24, options: 0xd8 }, 4096],
  ['7.1 with doubled frames', { channels: 8, sampleRate: 22050, options: 0x4a }, 2048],
  ['frames without lengths', { channels: 2, options: 0xa0, blockAlign: 1500 }, 2048],
])('random syntax: %s', (_, settings, frameSize) => {
  test.skipIf(!hasFfmpeg)('matches ffmpeg', async () => {
    const path = join(folder, 'made.wma');
    writeFileSync(path, writeAsf(writeWmaPro({ blockAlign: 6000, seed: 7, frames: 30, ...settings })));
    const { planes, faults } = await decodeInput(path);
    expect(faults).toEqual([]);
    expect(planes[0].length).toBe(28 * frameSize);
    const reference = ffmpegDecode(path, settings.channels).map((samples) =>
      samples.subarray(frameSize, 20 * frameSize),
    );
    expect(rms(reference[0])).toBeGreaterThan(0);
    expect(snr(planes, reference)).toBeGreaterThan(100);
  });
});

test.skipIf(!hasCorpus)('the padding of the last frame is dropped', async () => {
  const { planes } = await decodeInput(corpus('wma/pro-44k-stereo-24bit.wma'), { startSeconds: 206 });
  expect(206 * 44100 + planes[0].length).toBe(4447 * 2048 - 640);
});
