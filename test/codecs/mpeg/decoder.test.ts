import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mpegConfig } from '../../../src/codecs/mpeg/config';
import { createDecoder } from '../../../src/codecs/mpeg/decoder';
import { allocatePlanes } from '../../../src/dsp/planes';
import { amplitudeAt, decodeInput, fixture, join, sine, snr } from '../../support/audio';
import { corpus, ffmpegDecode, hasCorpus, hasFfmpeg } from '../../support/outside';
import { subbandToneFrequencies } from '../../support/writers/subband-tones';

const bytesOf = (name) => readFileSync(fixture(`audio/${name}`));

function decodePacket(config, packet) {
  const decoder = createDecoder(config, {});
  const out = allocatePlanes(config.channels, 500);
  const blocks = [];
  decoder.feed(packet);
  for (let count; (count = decoder.read(out, 500));) blocks.push(out.map((samples) => samples.slice(0, count)));
  return out.map((_, channel) => join(blocks.map((block) => block[channel])));
}

test.each([
  ['mpeg-layer3-vbr.mp3', 44100, [440, 1000]],
  ['mpeg-layer3-free-format.mp3', 44100, [440, 1000]],
  ['mpeg-layer3-8khz-crc.mp3', 8000, [440]],
])('%s gives back what LAME was given, in place', async (name, rate, frequencies) => {
  const { planes, sampleRate, faults } = await decodeInput(fixture(`audio/${name}`), { verify: true });
  expect([sampleRate, planes.length, planes[0].length, faults]).toEqual([rate, frequencies.length, rate, []]);
  expect(
    snr(
      planes,
      frequencies.map((frequency) => sine(frequency, rate, rate, 0.4)),
    ),
  ).toBeGreaterThan(22);
});

test.each([
  ['mpeg-layer1.mp1', subbandToneFrequencies(48000), 100 / 255],
  ['mpeg-layer2-crc.mp2', [440, 1000], 0.4],
])('%s has its tones at their level', async (name, frequencies, level) => {
  const { planes, sampleRate, faults } = await decodeInput(fixture(`audio/${name}`), { verify: true });
  expect(faults).toEqual([]);
  planes.forEach((samples, channel) => {
    expect(amplitudeAt(samples, frequencies[channel], sampleRate)).toBeCloseTo(level, 2);
    expect(amplitudeAt(samples, frequencies[1 - channel], sampleRate)).toBeLessThan(0.001);
  });
});

test('a packet may hold many frames', async () => {
  const bytes = bytesOf('mpeg-layer2-crc.mp2');
  const { planes } = await decodeInput({ name: 'a.mp2', bytes });
  expect(snr(decodePacket(mpegConfig(bytes), bytes), planes)).toBe(Infinity);
});

test('stereo frames in a mono stream are mixed', () => {
  const bytes = bytesOf('mpeg-layer1.mp1');
  const [left, right] = decodePacket(mpegConfig(bytes), bytes);
  const mono = decodePacket({ ...mpegConfig(bytes), channels: 1 }, bytes);
  expect(snr(mono, [left.map((value, i) => (value + right[i]) / 2)])).toBeGreaterThan(120);
});

test.each([
  ['mpeg-layer2-crc.mp2', 4],
  ['mpeg-layer3-8khz-crc.mp3', 3 * 216 + 4],
])('a wrong checksum in %s is found by verifying, and does not stop playing', async (name, offset) => {
  const bytes = bytesOf(name);
  bytes[offset] ^= 1;
  expect((await decodeInput({ name, bytes })).faults).toEqual([]);
  const { faults } = await decodeInput({ name, bytes }, { verify: true });
  expect(faults.map(({ message }) => message)).toEqual(['MPEG audio: a frame fails its checksum']);
});

describe.skipIf(!hasCorpus || !hasFfmpeg)('conformance streams', () => {
  test.each([
    ['l1-fl1.bit.mp1', 'mp1float'],
    ['l2-fl11.bit.mp2', 'mp2float'],
    ['l2-fl13.bit.mp2', 'mp2float'],
    ['l2-test32.bit.mp2', 'mp2float'],
    ['l3-si_block.bit.mp3', 'mp3float'],
    ['l3-si_huff.bit.mp3', 'mp3float'],
    ['m2l3_noise.bit.mp3', 'mp3float'],
  ])('%s agrees with ffmpeg', async (name, decoder) => {
    const path = corpus(`mpeg/${name}`);
    const { planes, faults } = await decodeInput(path, { verify: true });
    expect(faults).toEqual([]);
    // ffmpeg drops opening frames whose stereo modes differ, so the ends are compared.
    const ending = (samples) => samples.subarray(-Math.floor(0.7 * planes[0].length));
    const reference = ffmpegDecode(path, planes.length, '-c:a', decoder);
    expect(snr(planes.map(ending), reference.map(ending))).toBeGreaterThan(95);
  });
});
