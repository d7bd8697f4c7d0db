import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Id } from '../../../src/containers/matroska/ids';
import { decodeInput, describeInput, fixture, openInput, snr } from '../../support/audio';
import { ffmpeg, ffmpegDecode, hasFfmpeg, scratchFolder } from '../../support/outside';

const OPEN_SIZE = Buffer.of(0xff);
const PNG = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0', 'latin1');
const idBytes = (id) => Buffer.from(id.toString(16), 'hex');
const bodyOf = (part) =>
  typeof part === 'number' ? Buffer.from(part.toString(16).padStart(16, '0'), 'hex') : Buffer.from(part);

function element(id, ...parts) {
  const body = Buffer.concat(parts.map(bodyOf));
  return Buffer.concat([idBytes(id), bodyOf(body.length).fill(1, 0, 1), body]);
}

const openElement = (id, ...parts) => Buffer.concat([idBytes(id), OPEN_SIZE, ...parts]);
const block = (ticks, lacing, data, track = 1) => element(Id.simpleBlock, [0x80 | track, 0, ticks, lacing << 1], data);
const cluster = (ticks, ...blocks) => openElement(Id.cluster, element(Id.timestamp, ticks), ...blocks);
const tag = (level, fields) =>
  element(
    Id.tag,
    element(Id.targets, element(Id.targetTypeValue, level)),
    ...Object.entries(fields).map(([name, value]) =>
      element(Id.simpleTag, element(Id.tagName, name), element(Id.tagString, value)),
    ),
  );

/** A live recording of 8-bit mono PCM at 8 kHz: no sizes, cues or duration. */
function recording(parts, { codec = 'A_PCM/INT/LIT', extras = [] } = {}) {
  const entry = element(
    Id.trackEntry,
    element(Id.trackNumber, 1),
    element(Id.trackType, 2),
    element(Id.codecId, codec),
    element(Id.audio, element(Id.bitDepth, 8)),
    ...extras,
  );
  const segment = openElement(Id.segment, element(Id.info), element(Id.tracks, entry), ...parts);
  return { name: 'made.mka', bytes: Buffer.concat([element(Id.ebml, element(Id.docType, 'matroska')), segment]) };
}

const encoding = (...parts) => element(Id.contentEncodings, element(Id.contentEncoding, ...parts));
const samplesOf = async (input) => Array.from((await decodeInput(input)).planes[0], (sample) => sample * 128 + 128);
const SOUND = cluster(0, block(0, 0, [1, 2, 3, 4]));

describe('Matroska', () => {
  const folder = scratchFolder();

  test('every kind of lacing is undone, and other tracks are passed over', async () => {
    const input = recording([
      cluster(0, block(0, 1, [2, 1, 2, 1, 2, 3, 4]), block(0, 0, [99], 2), block(0, 2, [1, 5, 6, 7, 8])),
      cluster(1, block(0, 3, [2, 0x82, 0xbe, 9, 10, 11, 12, 13])),
    ]);
    expect(await samplesOf(input)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
  });

  test('a stripped header is put back on every frame', async () => {
    const stripping = element(
      Id.contentCompression,
      element(Id.contentCompAlgo, 3),
      element(Id.contentCompSettings, [7]),
    );
    const input = recording([cluster(0, block(0, 2, [1, 1, 2]))], { extras: [encoding(stripping)] });
    expect(await samplesOf(input)).toEqual([7, 1, 7, 2]);
  });

  test('a recording without a duration is measured from its last cluster', async () => {
    const second = Array(8000).fill(128);
    expect(
      (await describeInput(recording([0, 1000, 2000].map((ticks) => cluster(ticks, block(0, 0, second)))))).duration,
    ).toBe(3);
  });

  test('after damage the next cluster plays in its place', async () => {
    const input = recording([SOUND, Buffer.alloc(9), cluster(10, block(0, 0, [5]))]);
    expect(await samplesOf(input)).toEqual([1, 2, 3, 4, ...Array(76).fill(128), 5]);
    expect((await decodeInput(input)).faults).toMatchObject([{ message: 'Matroska: a cluster is damaged' }]);
  });

  test('a wrong checksum and a cut end are reported', async () => {
    const bytes = readFileSync(fixture('audio/vorbis-matroska.mka'));
    const faultsOf = async (damaged) =>
      (await decodeInput({ name: 'a.mka', bytes: damaged })).faults.map(({ message }) => message);
    expect(await faultsOf(bytes)).toEqual([]);
    expect(await faultsOf(bytes.subarray(0, -600))).toEqual(['Matroska: the file is cut short']);
    bytes[bytes.length - 600] ^= 1;
    expect(await faultsOf(bytes)).toContain('Matroska: a cluster checksum is wrong');
  });

  test('tags are read by their level, with chapters and the cover', async () => {
    const tags = element(
      Id.tags,
      tag(50, { TITLE: 'Album', ARTIST: 'Band', TOTAL_PARTS: '9' }),
      tag(30, { TITLE: 'Song', PART_NUMBER: '4' }),
    );
    const atom = element(
      Id.chapterAtom,
      element(Id.chapterTimeStart, 2e9),
      element(Id.chapterDisplay, element(Id.chapString, 'Two')),
    );
    const cover = element(
      Id.attachedFile,
      element(Id.fileName, 'cover.png'),
      element(Id.fileMediaType, 'image/png'),
      element(Id.fileData, PNG),
    );
    const input = recording([
      tags,
      element(Id.chapters, element(Id.editionEntry, atom)),
      element(Id.attachments, cover),
      SOUND,
    ]);
    expect((await describeInput(input)).tags).toMatchObject({
      title: 'Song',
      album: 'Album',
      artists: ['Band'],
      albumArtists: ['Band'],
      track: 4,
      trackTotal: 9,
      chapters: [{ title: 'Two', start: 2 }],
      pictures: [{ mime: 'image/png', type: 3 }],
    });
  });

  test('what cannot be played is refused by name', async () => {
    await expect(openInput(recording([SOUND], { codec: 'A_DTS' }))).rejects.toThrow('DTS is not supported');
    const extras = [encoding(element(Id.contentEncodingType, 1))];
    await expect(openInput(recording([SOUND], { extras }))).rejects.toThrow('DRM');
  });

  test('codec delay and discard padding give Opus its exact length', async () => {
    const { planes, faults } = await decodeInput(fixture('audio/opus-matroska.webm'), { verify: true });
    expect([planes[0].length, faults]).toEqual([57600, []]);
    expect(await describeInput(fixture('audio/opus-matroska.webm'))).toMatchObject({
      container: 'WebM',
      duration: 1.2,
      tags: { title: 'Tones' },
    });
  });

  test.skipIf(!hasFfmpeg).each(['libvorbis', 'flac', 'alac', 'mp2', 'pcm_s24be', 'wavpack', 'tta', 'adpcm_ms'])(
    '%s matches ffmpeg and seeks to the sample',
    async (codec) => {
      const path = join(folder, `${codec}.mka`);
      ffmpeg(
        '-f',
        'lavfi',
        '-i',
        'aevalsrc=0.5*sin(900*t*t):s=22050:d=2.5',
        '-c:a',
        codec,
        '-cluster_time_limit',
        '300',
        path,
      );
      const { planes, faults } = await decodeInput(path);
      const reference = ffmpegDecode(path, 1);
      expect([planes[0].length, faults]).toEqual([reference[0].length, []]);
      expect(snr(planes, reference)).toBeGreaterThan(70);
      expect(snr((await decodeInput(path, { startSeconds: 2 })).planes, [planes[0].subarray(44100)])).toBeGreaterThan(
        100,
      );
    },
  );
});
