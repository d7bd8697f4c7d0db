import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { opusPacketFrames } from '../../../src/codecs/opus/toc';
import { amplitudeAt, decodeInput, describeInput, fixture, openInput, snr } from '../../support/audio';
import { ffmpeg, hasFfmpeg } from '../../support/outside';
import { packetsOf, sealPage, splitPages, writeOgg } from '../../support/writers/ogg';

const FRAMES = 57600;
const read = (name) => readFileSync(fixture(`audio/${name}`));
const file = (...parts) => ({ name: 'made.ogg', bytes: Buffer.concat(parts) });
const slice = (planes, start, end) => planes.map((samples) => samples.subarray(start, end));
const vorbis = read('vorbis-stereo.ogg');

async function expectSound(input, planes) {
  const decoded = await decodeInput(input, { verify: true });
  expect([decoded.faults, decoded.planes[0].length, snr(decoded.planes, planes)]).toEqual([
    [],
    planes[0].length,
    Infinity,
  ]);
}

function withSerial(bytes, serial) {
  return Buffer.concat(splitPages(bytes).map((page) => (page.writeUInt32LE(serial, 14), sealPage(page))));
}

function withGranulesMoved(bytes, shift) {
  const pages = splitPages(bytes);
  for (const page of pages.slice(2)) page.writeBigInt64LE(page.readBigInt64LE(6) + BigInt(shift), 6);
  return pages.map(sealPage);
}

/** The Opus fixture's packets, `repeats` times over. */
function opusStream({ repeats = 1, tags = undefined, ...options }) {
  const [head, ownTags, ...audio] = packetsOf(read('opus-celt.opus'));
  let granule = 0;
  const packets = Array(repeats)
    .fill(audio)
    .flat()
    .map((data) => ({ data, granule: (granule += opusPacketFrames(data)) }));
  return writeOgg([{ data: head, granule: 0 }, { data: tags ?? ownTags, granule: 0 }, ...packets], options);
}

describe('Ogg', () => {
  test.each([
    ['vorbis-stereo.ogg', 'Vorbis', FRAMES],
    ['opus-celt.opus', 'Opus', FRAMES],
    ['flac-ogg.oga', 'FLAC', FRAMES / 6],
  ])('%s has its exact length and its tags', async (name, codec, frames) => {
    const { planes, faults } = await decodeInput(file(read(name)), { verify: true });
    expect([planes[0].length, faults]).toEqual([frames, []]);
    expect(await describeInput(file(read(name)))).toMatchObject({ codec, duration: 1.2, tags: { title: 'Tones' } });
  });

  test('a recording that joins a stream late starts at its first sample', async () => {
    const { planes } = await decodeInput(file(vorbis));
    await expectSound(file(...withGranulesMoved(vorbis, 2 ** 33)), planes);
  });

  test('a first granule position that falls short cuts the start', async () => {
    const { planes } = await decodeInput(file(vorbis));
    await expectSound(file(...withGranulesMoved(vorbis, -100)), slice(planes, 100));
  });

  test('a damaged page is reported, and the rest stays in time', async () => {
    const pages = splitPages(vorbis);
    pages[5][pages[5].length - 3] ^= 1;
    const whole = await decodeInput(file(vorbis));
    const { planes, faults } = await decodeInput(file(...pages));
    expect(faults.map(({ message }) => message)).toEqual(['Ogg: a page checksum is wrong']);
    expect(snr(slice(planes, 36000), slice(whole.planes, 36000))).toBe(Infinity);
  });

  test('a missing page and a missing end are reported', async () => {
    const pages = splitPages(vorbis).filter((_, index) => index !== 5);
    const { faults } = await decodeInput(file(...pages.slice(0, -1)), { verify: true });
    expect(faults.map(({ message }) => message)).toEqual([
      'Ogg: a page is missing',
      'Ogg: the stream ends without its last page',
    ]);
  });

  test('a first page without a whole header is refused', async () => {
    const [first, ...rest] = splitPages(read('opus-celt.opus'));
    first[5] |= 1;
    await expect(openInput(file(sealPage(first), ...rest))).rejects.toThrow('the first page holds no whole header');
  });

  test('a damaged tag does not cost the audio', async () => {
    const bytes = read('opus-celt.opus');
    bytes[bytes.indexOf('Tones')] ^= 1;
    const { planes, faults } = await decodeInput(file(bytes));
    expect([planes[0].length, faults.length]).toEqual([FRAMES, 1]);
  });

  test('links of other codecs and rates follow each other, as chapters', async () => {
    const chain = file(
      withSerial(vorbis, 7),
      withSerial(read('flac-ogg.oga'), 8),
      withSerial(read('opus-celt.opus'), 9),
    );
    const { songs } = await openInput(chain);
    expect(songs[0].streams.map(({ config, frames }) => [config.name, frames])).toEqual([
      ['Vorbis', FRAMES],
      ['FLAC', 9600],
      ['Opus', FRAMES],
    ]);
    expect((await describeInput(chain)).tags.chapters.map(({ start }) => start)).toEqual([0, 1.2, 2.4]);
    const { planes, faults } = await decodeInput(chain, { startSeconds: 2.5 });
    expect(faults).toEqual([]);
    expect(amplitudeAt(planes[1], 660, 48000)).toBeCloseTo(0.3, 1);
  });

  test.each([2, 3, 5])('%i files joined with one serial number are all found', async (count) => {
    const { songs } = await openInput(file(...Array(count).fill(opusStream({ repeats: 4 }))));
    expect(songs[0].streams).toHaveLength(count);
  });

  test.each([255, 1])('a seek by bisection lands on the sample, with %i segments a page', async (segments) => {
    const long = file(opusStream({ repeats: 12, segments }));
    const whole = await decodeInput(long);
    const { planes } = await decodeInput(long, { startSeconds: 9.5, endSeconds: 10 });
    expect(snr(planes, slice(whole.planes, 456000, 480000))).toBeGreaterThan(80);
  });

  test('a comment may span many pages', async () => {
    const comment = `LYRICS=${'la '.repeat(100_000)}la`;
    const tags = Buffer.from(`OpusTags\0\0\0\0\x01\0\0\0....${comment}`);
    tags.writeUInt32LE(comment.length, 16);
    expect((await describeInput(file(opusStream({ tags })))).tags.lyrics).toBe(comment.slice(7));
  });

  test('audio plays beside another stream, which alone is refused by name', async () => {
    const video = writeOgg(
      ['\x80theora', 'a', 'b'].map((text) => ({ data: Buffer.from(text, 'latin1'), granule: 0 })),
      { serial: 99 },
    );
    const [first, second, last] = splitPages(video);
    const audio = splitPages(vorbis);
    const mixed = file(first, audio[0], ...audio.slice(1, 4), second, ...audio.slice(4), last);
    await expectSound(mixed, (await decodeInput(file(vorbis))).planes);
    await expect(openInput(file(video))).rejects.toThrow('Theora video without sound is not supported');
  });

  test.skipIf(!hasFfmpeg)('a mono link after a stereo one is heard in both channels', async () => {
    const mono = ffmpeg('-f', 'lavfi', '-i', 'sine=1000:r=22050:d=0.5', '-c:a', 'libvorbis', '-f', 'ogg', '-');
    const { planes } = await decodeInput(file(vorbis, mono));
    expect(Math.abs(planes[0].length - FRAMES - 24000)).toBeLessThan(2);
    expect(amplitudeAt(planes[1].subarray(FRAMES), 1000, 48000)).toBeCloseTo(0.125, 1);
  });
});
