// The fixtures are too short and too clean for a seek to disturb a noise generator. These files are not.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decibels, decodeInput, snr } from '../support/audio';
import { rms } from '../support/lines';
import { ffmpeg, hasFfmpeg, scratchFolder } from '../support/outside';

const TONE_IN_NOISE = 'aevalsrc=0.4*sin(2*PI*(300+40*t)*t)+0.1*(random(0)-0.5):d=5';
const LEVEL_TOLERANCE_DB = 0.5;

const folder = scratchFolder();

// The last figure is the least signal-to-error ratio in dB.
test.skipIf(!hasFfmpeg).each([
  ['AAC', 'a.m4a', '-c:a aac -aac_pns 1 -b:a 24k', 23],
  ['WMA', 'a.wma', '-c:a wmav2 -ar 22050 -b:a 24k', 35],
  ['Speex', 'a.spx', '-c:a libspeex -ar 16000', 35],
  ['Opus', 'a.opus', '-c:a libopus -b:a 12k', 40],
])('a seek in %s is close to the same slice of a whole decode, and as loud', async (_, name, flags, leastRatio) => {
  const path = join(folder, name);
  ffmpeg('-f', 'lavfi', '-i', TONE_IN_NOISE, ...flags.split(' '), path);
  const { planes, sampleRate } = await decodeInput(path);
  for (const startSeconds of [1.5, 2.74, 4.2]) {
    const part = await decodeInput(path, { startSeconds, endSeconds: startSeconds + 0.2 });
    const slice = planes[0].subarray(
      Math.round(startSeconds * sampleRate),
      Math.round((startSeconds + 0.2) * sampleRate),
    );
    expect(part.planes[0].length).toBe(slice.length);
    expect(snr(part.planes, [slice])).toBeGreaterThan(leastRatio);
    expect(Math.abs(decibels(rms(part.planes[0]) / rms(slice)))).toBeLessThan(LEVEL_TOLERANCE_DB);
  }
});
