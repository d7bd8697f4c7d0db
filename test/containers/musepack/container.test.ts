import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeInput, describeInput, fixture, openInput, snr } from '../../support/audio';
import { hasProgram, scratchFolder } from '../../support/outside';
import { writeSv7 } from '../../support/writers/subband-tones';

const sv8 = readFileSync(fixture('audio/musepack-sv8.mpc'));
const folder = scratchFolder();
const mpc = (bytes) => ({ name: 'a.mpc', bytes });

test.each([1152 * 3, 1152 * 3 + 671, 1152 * 3 + 672])('SV7 of %i samples plays to its last', async (samples) => {
  const { planes, faults } = await decodeInput(mpc(writeSv7(samples)), { verify: true });
  expect([planes[0].length, faults]).toEqual([samples, []]);
  expect(Math.max(...planes[0].subarray(-64))).toBeGreaterThan(0.1);
});

test('a seek in SV7 recalls scale factors from the very first frame', async () => {
  const input = mpc(writeSv7(60 * 44100));
  const early = await decodeInput(input, { startSeconds: 1, endSeconds: 1.1 });
  // The tones repeat every 128 samples.
  const late = await decodeInput(input, { startSeconds: 1 + (128 * 20000) / 44100 });
  expect(snr(late.planes, early.planes)).toBe(Infinity);
});

test("the header's ReplayGain is read in both versions", async () => {
  expect((await describeInput(fixture('audio/musepack-sv7.mpc'))).tags.replayGain).toEqual({
    trackGain: -3.25,
    trackPeak: 0.5,
  });
  const { replayGain } = (await describeInput(mpc(sv8))).tags;
  expect(replayGain.trackPeak).toBeCloseTo(0.4, 1);
  const lame = (await describeInput(fixture('audio/mpeg-layer3-vbr.mp3'))).tags.replayGain;
  expect(replayGain.trackGain).toBeCloseTo(lame.trackGain, 0);
});

test('SV8 has chapters', async () => {
  expect((await openInput(mpc(sv8))).tagBlocks[0].chapters).toEqual([
    { title: 'Opening', start: 0 },
    { title: 'Zweiter Satz', start: 1 },
  ]);
});

test('SV8 goes on from the seek table after a lost block', async () => {
  const damaged = Buffer.from(sv8);
  const block = damaged.indexOf('AP', damaged.length / 3);
  const { planes, faults } = await decodeInput(mpc(damaged.fill(0, block, block + 8)));
  expect(faults.map(({ message }) => message)).toEqual(['Musepack: a block has no valid header']);
  expect(planes[0].subarray(-20000)).toEqual((await decodeInput(mpc(sv8))).planes[0].subarray(-20000));
});

test.each([
  ['SV7', writeSv7(44100)],
  ['SV8', sv8],
])('%s that is cut short plays what is there and says so', async (_, bytes) => {
  const { planes, faults } = await decodeInput(mpc(bytes.subarray(0, bytes.length / 2)));
  expect(planes[0].length).toBeGreaterThan(15000);
  expect(faults[0].message).toBe('Musepack: the audio ends before its stated length');
});

test('a damaged SV8 header is refused', async () => {
  const damaged = Buffer.from(sv8);
  damaged[13] ^= 1;
  await expect(openInput(mpc(damaged))).rejects.toThrow('Musepack: the header fails its checksum');
});

test.skipIf(!hasProgram('mpccut'))('a cut made by mpccut plays exactly its samples', async () => {
  const path = join(folder, 'cut.mpc');
  execFileSync('mpccut', ['-s', '10000', '-e', '47000', fixture('audio/musepack-sv8.mpc'), path], { stdio: 'ignore' });
  const { planes, faults } = await decodeInput(path, { verify: true });
  const whole = (await decodeInput(mpc(sv8))).planes;
  expect([planes[0].length, faults]).toEqual([37000, []]);
  expect(
    snr(
      planes,
      whole.map((samples) => samples.subarray(10000, 47000)),
    ),
  ).toBeGreaterThan(60);
});
