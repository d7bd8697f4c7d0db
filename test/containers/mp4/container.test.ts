import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeInput, describeInput, fixture, snr } from '../../support/audio';
import { ffmpeg, ffmpegDecode, hasFfmpeg, scratchFolder } from '../../support/outside';
import { expectSameSamples } from '../../support/same-samples';
import { writeAac } from '../../support/writers/aac/stream';
import {
  aacEntry,
  box,
  fields,
  FILE_TYPE,
  freeForm,
  itemList,
  movie,
  simpleMp4,
  table,
  track,
  wide,
} from '../../support/writers/mp4';

const folder = scratchFolder();
const stream = writeAac({ rate: 48000, frames: 12 });
const sizes = stream.packets.map(({ length }) => length);
const input = (bytes) => ({ name: 'made.m4a', bytes });
const decodeMade = (options = {}, of = stream) => decodeInput(input(simpleMp4(of, options)));
const editList = (...edits) =>
  box(
    'edts',
    table(
      'elst',
      edits.map((edit) => [...edit, 0x10000]),
    ),
  );
const gaplessTag = (...numbers) =>
  freeForm('iTunSMPB', [0, ...numbers].map((n) => ` ${n.toString(16).padStart(8, '0')}`).join(''));
const [whole] = (await decodeMade()).planes;

describe('gapless playing', () => {
  test.each([
    ['an edit list', { extras: editList([100, 2000]) }, 2000, 6800],
    ['an edit list after an empty edit', { extras: editList([500, -1], [100, 2000]) }, 2000, 6800],
    [
      'a short last sample, where the edit is rounded',
      {
        extras: editList([224, 1024]),
        tables: {
          stts: table('stts', [
            [11, 1024],
            [1, 500],
          ]),
        },
      },
      1024,
      11764,
    ],
    [
      'the edit list where iTunSMPB does not fit',
      { extras: editList([100, 2000]), userData: itemList(gaplessTag(2112, 0, 9e6)) },
      2000,
      6800,
    ],
    ['iTunSMPB', { userData: itemList(gaplessTag(2112, 176, 10000)) }, 2112, 12112],
    [
      'the delay alone of an iTunSMPB that is for longer audio',
      { userData: itemList(gaplessTag(2112, 0, 9e6)) },
      2112,
      12288,
    ],
  ])('follows %s', async (_, options, start, end) => {
    const { planes, faults } = await decodeMade(options);
    expect(faults).toEqual([]);
    expectSameSamples(planes[0], whole.slice(start, end));
  });

  test("adds the delay of SBR to Apple's figures, which count at the core's rate", async () => {
    const extended = writeAac({ sbr: true, frames: 8 });
    const [all] = (await decodeMade({}, extended)).planes;
    const { planes } = await decodeMade({ userData: itemList(gaplessTag(2112, 1080, 5000)) }, extended);
    expectSameSamples(planes[0], all.slice(4224 + 962, 14224 + 962));
  });
});

describe('sample tables', () => {
  test('takes compact sizes, 64-bit offsets and chunks of several lengths', async () => {
    const starts = [0, 5, 10, 11].map((sample) =>
      sizes.slice(0, sample).reduce((sum, size) => sum + size, FILE_TYPE.length + 8),
    );
    const tables = {
      stsz: box('stz2', 0, 16, 12, Buffer.from(Uint16Array.from(sizes).buffer).swap16()),
      stsc: table('stsc', [
        [1, 5, 1],
        [3, 1, 1],
      ]),
      stco: table('co64', starts.map(wide)),
    };
    const bytes = simpleMp4(stream, { tables });
    expectSameSamples((await decodeInput(input(bytes))).planes[0], whole);
    expectSameSamples((await decodeInput(input(bytes), { startSeconds: 0.2 })).planes[0], whole.slice(9600));
  });

  test('counts packets where the clock drifts', async () => {
    const bytes = simpleMp4(stream, {
      tables: {
        stts: table('stts', [
          [6, 1000],
          [6, 1100],
        ]),
      },
    });
    expectSameSamples((await decodeInput(input(bytes), { startSeconds: 0.15 })).planes[0], whole.slice(7200));
  });

  test('plays what an index that is too short covers, and says so', async () => {
    const { planes, faults } = await decodeMade({ tables: { stsc: table('stsc', [[1, 7, 1]]) } });
    expectSameSamples(planes[0], whole.slice(0, 7 * 1024));
    expect(faults[0].message).toBe('MP4: the index ends before the audio does');
  });
});

test('fragments give the same sound as one index', async () => {
  const { planes, faults } = await decodeInput(fixture('audio/aac-fragmented.mp4'));
  const plain = await decodeInput(fixture('audio/aac-lc.m4a'));
  expect(faults).toEqual([]);
  expect(snr(planes, plain.planes)).toBe(Infinity);
});

test.each([
  ['drms', 'DRM-protected audio (Apple FairPlay)'],
  ['aavd', 'DRM-protected audio (Audible)'],
  ['enca', 'DRM-protected audio (Common Encryption)'],
  ['samr', 'AMR'],
])('refuses %s by name', async (type, name) => {
  await expect(decodeMade({ type })).rejects.toThrow(`${name} is not supported`);
});

test('says when the index was lost with the end of the file', async () => {
  await expect(decodeInput(input(simpleMp4(stream).subarray(0, 2000)))).rejects.toThrow(/moov box\) is missing/);
});

describe('chapters', () => {
  const chapters = [
    { title: 'One', start: 0 },
    { title: 'Två', start: 0.125 },
  ];

  test("reads Nero's", async () => {
    const entries = chapters.map(({ title, start }) =>
      fields(wide(start * 1e7), Uint8Array.of(Buffer.byteLength(title)), Buffer.from(title)),
    );
    const bytes = simpleMp4(stream, { userData: box('chpl', 1 << 24, 0, '\x02', entries) });
    expect((await describeInput(input(bytes))).tags.chapters).toEqual(chapters);
  });

  test("reads QuickTime's, in UTF-8 and UTF-16, from a track before the audio", async () => {
    const titles = [fields('\0\x03One'), fields('\0\x08\xfe\xff\0T\0v\0\xe5')];
    const tablesOf = (samples, duration, offset) => [
      table('stts', [[samples.length, duration]]),
      table('stsc', [[1, samples.length, 1]]),
      box(
        'stsz',
        0,
        0,
        samples.length,
        samples.map(({ length }) => length),
      ),
      table('stco', [FILE_TYPE.length + 8 + offset]),
    ];
    const text = track({ id: 2, handler: 'text', timescale: 8, entry: box('text'), tables: tablesOf(titles, 1, 0) });
    const audio = track({
      timescale: 48000,
      entry: aacEntry(stream),
      tables: tablesOf(stream.packets, 1024, 15),
      extras: box('tref', box('chap', 2)),
    });
    const bytes = fields(FILE_TYPE, box('mdat', titles, stream.packets), movie(text, audio));
    expect((await describeInput(input(bytes))).tags.chapters).toEqual(chapters);
  });
});

test.skipIf(!hasFfmpeg).each([
  ['libmp3lame', 'mp4', 100],
  ['ac3', 'mp4', 30],
  ['libopus', 'mp4', 30],
  ['flac', 'mp4', 200],
  ['pcm_s16le', 'mov', 200],
  ['pcm_s24be', 'mov', 200],
  ['pcm_f32le', 'mov', 200],
])('carries %s in %s, and seeks in it', async (codec, extension, decibels) => {
  const path = join(folder, `${codec}.${extension}`);
  ffmpeg('-f', 'lavfi', '-i', 'sine=r=48000:d=0.5', '-ac', '2', '-c:a', codec, '-strict', '-2', path);
  const { planes, faults } = await decodeInput(path);
  // ffmpeg does not record the padding of its last AC-3 frame.
  expect([planes[0].length, faults]).toEqual([codec === 'ac3' ? 24320 : 24000, []]);
  expect(snr(ffmpegDecode(path, 2), planes)).toBeGreaterThan(decibels);
  const part = await decodeInput(path, { startSeconds: 0.3 });
  expect(
    snr(
      part.planes,
      planes.map((samples) => samples.subarray(14400)),
    ),
  ).toBeGreaterThan(decibels);
});
