import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { amplitudeAt, decodeInput, fixture, sine, snr } from '../../support/audio';
import { corpus, ffmpeg, ffmpegDecode, hasCorpus, hasFfmpeg, scratchFolder } from '../../support/outside';
import { Bits } from '../../support/writers/aac/bits';
import { toAdts, writeAac } from '../../support/writers/aac/stream';
import { simpleMp4 } from '../../support/writers/mp4';

const folder = scratchFolder();
const decodeAdts = (stream, options = {}) => decodeInput({ name: 'made.aac', bytes: toAdts(stream) }, options);

test('gives back the encoded tones at their place and length', async () => {
  const { planes, faults } = await decodeInput(fixture('audio/aac-lc.m4a'), { verify: true });
  expect(planes[0]).toHaveLength(44100);
  expect(snr(planes, [sine(440, 44100, 44100, 0.4), sine(1000, 44100, 44100, 0.4)])).toBeGreaterThan(25);
  expect(faults).toEqual([]);
});

test('SBR fills the band above the core, and parametric stereo parts the channels', async () => {
  const { planes, sampleRate, faults } = await decodeInput(fixture('audio/aac-he-v2.aac'), { verify: true });
  const level = (hertz) => Math.hypot(...[0, 50, 100, 150, 200].map((step) => amplitudeAt(planes[0], hertz + step, sampleRate)));
  expect([sampleRate, planes.length, faults]).toEqual([44100, 2, []]);
  expect(level(11_800)).toBeGreaterThan(100 * level(21_500));
  expect(snr([planes[0]], [planes[1]])).toBeLessThan(6);
});

test('damaged SBR data costs only the high band, and verifying reports it', async () => {
  const stream = writeAac({ sbr: true, frames: 12 });
  const whole = await decodeAdts(stream);
  stream.packets[3].fill(0xff, -24, -2);
  const { planes, faults } = await decodeAdts(stream);
  expect(faults).toEqual([]);
  expect(snr(planes.map((samples) => samples.subarray(3 * 2048)), [whole.planes[0].subarray(3 * 2048, 5 * 2048)])).toBeGreaterThan(0);
  expect((await decodeAdts(stream, { verify: true })).faults[0].message).toMatch(/SBR/);
});

test('a mono frame in a stereo stream is heard on both sides', async () => {
  const mono = writeAac({ frames: 6, rate: 48000 });
  const [expected] = (await decodeAdts(mono)).planes;
  expect((await decodeAdts({ ...mono, channels: 2 })).planes).toEqual([expected, expected]);
});

test('a frame that is cut short becomes silence of its own length', async () => {
  const stream = writeAac({ frames: 8, rate: 48000 });
  stream.packets[4] = stream.packets[4].subarray(0, 60);
  const { planes, faults } = await decodeAdts(stream);
  expect(faults.map(({ message }) => message)).toEqual([expect.stringMatching(/^AAC: /)]);
  expect(planes[0]).toHaveLength(8 * 1024);
  expect(planes[0].subarray(4096, 5120).every((sample) => sample === 0)).toBe(true);
});

test('an endless run of empty elements ends with the packet', async () => {
  const fills = new Bits();
  for (let i = 0; i < 64; i++) fills.put(6, 3, 0, 4);
  await expect(decodeAdts({ packets: Array(5).fill(fills.bytes()), rate: 48000, channels: 1 })).rejects.toThrow(/cut short/);
});

describe.skipIf(!hasFfmpeg)('agrees with ffmpeg', () => {
  async function agreement(path, ...flags) {
    const { planes, faults } = await decodeInput(path, { verify: true });
    expect(faults).toEqual([]);
    const reference = ffmpegDecode(path, Math.max(2, planes.length), ...flags);
    return snr(planes, reference.slice(0, planes.length).map((samples) => samples.subarray(0, planes[0].length)));
  }

  test.each([
    ['every code book, pulses, TNS and joint stereo', { channels: 2, rate: 48000 }, 120],
    ['the bands of 8 kHz', { channels: 2, rate: 8000, frames: 8 }, 120],
    ['frames of 960 samples', { channels: 2, rate: 64000, frameLength: 960 }, 120],
    ['mono SBR', { sbr: true, seed: 2 }, 120],
    ['stereo SBR, coupled and not', { sbr: true, channels: 2, seed: 3, frames: 48 }, 120],
    // The two differ in the frame after some changes.
    ['SBR whose bands change', { sbr: true, seed: 5, rate: 16000, changesHeader: true, frames: 64 }, 35],
    ['parametric stereo in 20 bands', { ps: { modes: [[0, 0], [4, 3], [3, 4]] } }, 120],
    ['parametric stereo in 34 bands, and switching', { ps: { modes: [[5, 0], [1, 1], [1, 5]] } }, 120],
    // ffmpeg conjugates only the start of each glide in the bands of negative frequency.
    ['parametric stereo with phases', { ps: { modes: [[1, 1]], hasPhases: true } }, 20],
  ])('on %s', async (_, options, decibels) => {
    const path = join(folder, 'made.m4a');
    writeFileSync(path, simpleMp4(writeAac(options)));
    expect(await agreement(path)).toBeGreaterThan(decibels);
  });

  test.each(['2.1', 'quad', '5.1', '7.1'])('on the channel order of %s', async (layout) => {
    const path = join(folder, `${layout}.aac`);
    const tones = Array.from({ length: 8 }, (_, i) => `0.1*sin(${400 * (i + 1)}*t)`).join('|');
    ffmpeg('-f', 'lavfi', '-i', `aevalsrc=${tones}:d=0.2:c=7.1`, '-af', `aformat=channel_layouts=${layout}`, '-aac_coder', 'fast', path);
    expect(await agreement(path)).toBeGreaterThan(120);
  });

  test.skipIf(!hasCorpus).each(['lc-pce-stereo.mp4', 'he-v1-downsampled.mp4', 'he-v2-implicit.mp4'])('on %s', async (name) => {
    expect(await agreement(corpus(`aac/${name}`))).toBeGreaterThan(120);
  });
});
