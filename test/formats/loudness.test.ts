import { spawnSync } from 'node:child_process';
import { join as joinPath } from 'node:path';
import { describe, expect, test } from 'vitest';
import { integratedLoudness, joinMeasurements } from '../../src/dsp/loudness';
import { measureSong } from '../../src/formats/measure';
import { decibels, join, openInput, sine } from '../support/audio';
import { ffmpeg, hasFfmpeg, scratchFolder } from '../support/outside';
import { floatWav } from '../support/wav';

const RATE = 48_000;
const measure = async (input) => measureSong((await openInput(input)).songs[0]);
const stereo = (samples) => ({ name: 'tone.wav', bytes: floatWav([samples, samples], RATE) });
const tone = (dbfs, seconds) => sine(1000, RATE, seconds * RATE, 10 ** (dbfs / 20));

describe('the test signals of EBU Tech 3341', () => {
  test('a stereo tone at -23 dBFS is -23 LUFS', async () => {
    expect(integratedLoudness(await measure(stereo(tone(-23, 3))))).toBeCloseTo(-23, 1);
  });

  test('quiet passages are gated out', async () => {
    const samples = join([tone(-72, 2), tone(-36, 2), tone(-23, 30), tone(-36, 2), tone(-72, 2)]);
    expect(Math.abs(integratedLoudness(await measure(stereo(samples))) + 23)).toBeLessThan(0.1);
  });

  test('a peak between samples is found', async () => {
    const samples = Float32Array.from(
      { length: RATE },
      (_, i) => Math.min(1, i / 500) * 0.5 * Math.sin((Math.PI / 2) * i + Math.PI / 4),
    );
    expect(decibels((await measure(stereo(samples))).truePeak)).toBeCloseTo(-6.02, 1);
  });
});

test('silence has no loudness', async () => {
  expect(integratedLoudness(await measure(stereo(new Float32Array(RATE))))).toBeUndefined();
});

test('an album is gated as a whole, so a quiet track does not lower it', async () => {
  const tracks = await Promise.all([-14, -40].map((dbfs) => measure(stereo(tone(dbfs, 3)))));
  expect(integratedLoudness(joinMeasurements(tracks))).toBeCloseTo(-14, 1);
});

describe.skipIf(!hasFfmpeg)('against ffmpeg’s ebur128', () => {
  const folder = scratchFolder();

  test.each([
    [44_100, 'stereo'],
    [96_000, 'mono'],
    [48_000, '5.1'],
    [22_050, 'stereo'],
  ])('swelling noise at %i Hz, %s', async (rate, layout) => {
    const path = joinPath(folder, `${rate}.wav`);
    const spread =
      `pan=${layout}|` + { mono: 'c0=c0', stereo: 'c0=c0|c1=0.5*c0', 5.1: 'c0=c0|c2=0.3*c0|c3=c0|c4=0.8*c0' }[layout];
    ffmpeg(
      '-f',
      'lavfi',
      '-i',
      `anoisesrc=c=pink:r=${rate}:d=8:seed=1`,
      '-af',
      `tremolo=f=0.3:d=0.95,lowpass=8000,${spread}`,
      path,
    );
    const { stdout } = spawnSync(
      'ffmpeg',
      ['-i', path, '-af', 'ebur128=peak=true:metadata=1,ametadata=print:file=-', '-f', 'null', '-'],
      { encoding: 'utf8' },
    );
    const last = (key) => Number(stdout.split(`lavfi.r128.${key}=`).at(-1).split('\n')[0]);
    const measurement = await measure(path);
    expect(Math.abs(integratedLoudness(measurement) - last('I'))).toBeLessThan(0.1);
    expect(Math.abs(decibels(measurement.truePeak / last('true_peaks_ch0')))).toBeLessThan(0.2);
  });
});
