import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeInput, fixture, snr } from '../../support/audio';
import { centreLine, rms } from '../../support/lines';
import { ffmpegDecode, hasFfmpeg, scratchFolder } from '../../support/outside';
import { STEADY_VALUE, steadyLine, writeAt3, writeAtrac3 } from '../../support/writers/atrac3';

const folder = scratchFolder();
const settled = (samples) => samples.subarray(2048);

test('each channel has its tonal component at the right level', async () => {
  const { planes, faults } = await decodeInput(fixture('audio/atrac3-stereo.at3'));
  expect(faults).toEqual([]);
  planes.map(settled).forEach((samples, channel) => {
    expect(Math.abs(centreLine(samples, 1024) - steadyLine(channel))).toBeLessThan(1);
    // The window is not orthogonal, and adds up to a third.
    expect(rms(samples) / (STEADY_VALUE / 32768 / Math.SQRT2)).toBeGreaterThan(1);
    expect(rms(samples) / (STEADY_VALUE / 32768 / Math.SQRT2)).toBeLessThan(1.34);
  });
});

test('joint stereo is the sum and the difference of its units', async () => {
  const [first, second] = (await decodeInput(fixture('audio/atrac3-stereo.at3'))).planes;
  const { planes } = await decodeInput(fixture('audio/atrac3-joint.oma'));
  expect(
    snr(planes, [first.map((value, i) => value + second[i]), first.map((value, i) => value - second[i])]),
  ).toBeGreaterThan(120);
});

test.skipIf(!hasFfmpeg).each([
  { channels: 1, unitBytes: 152 },
  { channels: 2, unitBytes: 192 },
  { channels: 2, unitBytes: 152, isJointStereo: true },
])('random frames match ffmpeg: %o', async (settings) => {
  const path = join(folder, 'made.at3');
  writeFileSync(path, writeAt3(writeAtrac3({ ...settings, seed: 11, frames: 60 })));
  const { planes, faults } = await decodeInput(path);
  const reference = ffmpegDecode(path, settings.channels);
  expect(faults).toEqual([]);
  expect(reference[0].length).toBe(60 * 1024);
  expect(snr(planes, reference)).toBeGreaterThan(100);
});

test('a frame without its signature costs that frame alone', async () => {
  const stream = writeAtrac3();
  const sound = await decodeInput({ name: 'a.at3', bytes: writeAt3(stream) });
  stream.frames[10].fill(0);
  const { planes, faults } = await decodeInput({ name: 'a.at3', bytes: writeAt3(stream) });
  expect(faults.map((fault) => fault.message)).toEqual(['ATRAC3: a frame lacks its signature']);
  expect(planes[0].subarray(13 * 1024)).toEqual(sound.planes[0].subarray(13 * 1024));
});
