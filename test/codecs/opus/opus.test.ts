import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { opusConfig } from '../../../src/codecs/opus/config';
import { createDecoder } from '../../../src/codecs/opus/decoder';
import { Framing } from '../../../src/codecs/opus/framing';
import { configurationOf } from '../../../src/codecs/opus/toc';
import { allocatePlanes } from '../../../src/dsp/planes';
import { amplitudeAt, decodeInput, fixture, join as joinSamples, snr } from '../../support/audio';
import { ffmpeg, ffmpegDecode, hasFfmpeg, scratchFolder } from '../../support/outside';
import { packetsOf, writeOgg } from '../../support/writers/ogg';

const LIBOPUS = ['-c:a', 'libopus', '-request_sample_fmt', 'flt'];
const MODES = ['celt', 'silk', 'hybrid'];
const pathOf = (mode) => fixture(`audio/opus-${mode}.opus`);
const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

/** The first channel of each packet. */
function decodePackets(head, packets) {
  const decoder = createDecoder(opusConfig(head));
  const planes = allocatePlanes(2, 5760);
  return packets.map((packet) => {
    decoder.feed(packet);
    const parts = [];
    for (let count; (count = decoder.read(planes, 5760));) parts.push(planes[0].slice(0, count));
    return joinSamples(parts);
  });
}

describe('Opus framing', () => {
  function parse(bytes, isDelimited = false) {
    const framing = new Framing();
    const end = framing.parse(Uint8Array.from(bytes), 0, isDelimited);
    return [...framing.edges.subarray(0, framing.count + 1), end];
  }

  test('finds the frames of every code', () => {
    expect(parse([0, 9, 9])).toEqual([1, 3, 3]);
    expect(parse([1, 9, 9, 9, 9])).toEqual([1, 3, 5, 5]);
    expect(parse([2, 1, 9, 9, 9])).toEqual([2, 3, 5, 5]);
    expect(parse([3, 0xc2, 2, 1, 9, 9, 9, 0, 0])).toEqual([4, 5, 7, 9]);
    expect(parse([1, 2, 9, 9, 9, 9, 7, 7], true)).toEqual([2, 4, 6, 6]);
  });

  test.each([[[1, 9, 9, 9]], [[2, 5, 9]], [[3, 0]], [[3, 13]], [[3, 0x41, 255]]])('refuses %j', (bytes) => {
    expect(() => parse(bytes)).toThrow(/^Opus: /);
  });
});

describe('Opus', () => {
  const folder = scratchFolder();

  test.each(MODES)('the %s fixture is in that mode and holds its tones', async (mode) => {
    const packets = packetsOf(readFileSync(pathOf(mode))).slice(2);
    expect(packets.map((packet) => configurationOf(packet[0]).mode)).toContain(mode);
    const { planes, faults } = await decodeInput(pathOf(mode));
    expect(faults).toEqual([]);
    expect(amplitudeAt(planes[0], 440, 48000) + amplitudeAt(planes[1], 440, 48000)).toBeCloseTo(0.4, 1);
  });

  // SILK's synthesis is floating point here and 16-bit in libopus.
  test.skipIf(!hasFfmpeg).each([
    ['celt', 100],
    ['silk', 35],
    ['hybrid', 35],
  ])('%s matches libopus', async (mode, decibels) => {
    const { planes } = await decodeInput(pathOf(mode));
    expect(snr(planes, ffmpegDecode(pathOf(mode), 2, ...LIBOPUS))).toBeGreaterThan(decibels);
  });

  test.skipIf(!hasFfmpeg).each([
    ['mono', 1, 2.5, '32k'],
    ['stereo', 2, 10, '24k'],
    ['stereo', 2, 120, '400k'],
    ['7.1', 8, 20, '384k'],
  ])('%s noise bursts (%i channels, %f ms, %s) match libopus', async (layout, channels, milliseconds, rate) => {
    const path = join(folder, `${channels}-${rate}.opus`);
    const noises = Array.from({ length: channels }, (_, i) => `(random(${i})-0.5)*exp(-40*mod(t+${i}/50,0.15))`).join(
      '|',
    );
    ffmpeg(
      '-f',
      'lavfi',
      '-i',
      `aevalsrc='${noises}':c=${layout}:s=48000:d=0.5`,
      '-c:a',
      'libopus',
      '-application',
      'lowdelay',
      '-frame_duration',
      `${milliseconds}`,
      '-b:a',
      rate,
      path,
    );
    expect(snr((await decodeInput(path)).planes, ffmpegDecode(path, channels, ...LIBOPUS))).toBeGreaterThan(100);
  });

  test('the output gain is applied', async () => {
    const [head, , ...packets] = packetsOf(readFileSync(pathOf('celt')));
    const plain = peak(decodePackets(head, packets)[10]);
    head.writeInt16LE(-6 * 256, 16);
    expect(peak(decodePackets(head, packets)[10]) / plain).toBeCloseTo(10 ** (-6 / 20), 5);
  });

  test.each(MODES)('frames left out of %s keep their length and fade', (mode) => {
    const [head, , ...packets] = packetsOf(readFileSync(pathOf(mode)));
    const blank = Uint8Array.of(packets[4][0] & ~3);
    const blocks = decodePackets(head, [...packets.slice(0, 5), new Uint8Array(0), ...Array(20).fill(blank)]);
    expect(new Set(blocks.map((block) => block.length)).size).toBe(1);
    expect(peak(blocks[5])).toBeGreaterThan(0.05);
    expect(peak(blocks.at(-1))).toBeLessThan(peak(blocks[5]) / 4);
  });

  test.skipIf(!hasFfmpeg)('modes may alternate', async () => {
    const streams = MODES.map((mode) => packetsOf(readFileSync(pathOf(mode))));
    const audio = [0, 1, 2, 0, 2, 1, 0].flatMap((mode) => streams[mode].slice(2, 14));
    const lengths = decodePackets(streams[0][0], audio).map((block) => block.length);
    let granule = 0;
    const headers = streams[0].slice(0, 2).map((data) => ({ data, granule: 0 }));
    const bytes = writeOgg([...headers, ...audio.map((data, i) => ({ data, granule: (granule += lengths[i]) }))]);
    const path = join(folder, 'modes.opus');
    writeFileSync(path, bytes);
    // These changes have no redundancy, so each decoder bridges them in its own way.
    expect(snr((await decodeInput(path)).planes, ffmpegDecode(path, 2, ...LIBOPUS))).toBeGreaterThan(12);
  });
});
