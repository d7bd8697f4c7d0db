import { describe, expect, test } from 'vitest';
import { controlsOf, divisorsOf, runsOf } from '../../support/atari-registers';
import { decodeInput, openInput } from '../../support/audio';
import { cmcFile, dltFile, mptFile, range } from '../../support/writers/atari-modules';

const FRAMES_PER_TICK = (48_000 * 312 * 114) / 1_773_447;

async function songTicks(file, options) {
  const { songs } = await openInput(file, options);
  return songs.map(({ streams }) => Math.round(streams[0].frames / FRAMES_PER_TICK));
}

/** The first divisor at the start of each line. */
const lineStarts = async (file, lineTicks, lines, options) =>
  (await divisorsOf(file, lineTicks * lines, options)).filter((_, tick) => tick % lineTicks === 0);

describe('CMC', () => {
  // These notes have the divisors 10, 9, 8 and 7.
  const patterns = range(4).map((index) => [0, 0x75 + index]);
  const songFile = (song, extension) => cmcFile({ extension, tempo: 1, patterns, song });

  test.each([
    ['a jump', [[0], [1], [0x9f, 1]], [10, 9, 9, 9], 128],
    ['a jump back', [[0], [1], [2], [0xaf, 2]], [10, 9, 8, 9, 8], 192],
    ['a jump ahead', [[0], [0xbf, 2], [1], [2], [0x8f]], [10, 8], 128],
    ['a repeat', [[0xdf, 2, 2], [0], [1], [2], [0x8f]], [10, 9, 10, 9, 8], 320],
    ['a restart', [[0], [0xfe], [1], [0xef]], [10, 9, 10, 9], 128],
    ['the list to its end', [[0], [1]], [10, 9, 9], 128],
    ['a jump to itself', [[0], [0x9f, 1]], [10, 10], 64],
  ])('follows %s', async (_, song, divisors, ticks) => {
    expect(await lineStarts(songFile(song), 64, divisors.length)).toEqual(divisors);
    expect(await songTicks(songFile(song))).toEqual([ticks]);
  });

  test('rests hold a note', async () => {
    const file = cmcFile({ tempo: 2, patterns: [[0, 0x75, 0x82, 0x76, 0x77]] });
    expect(runsOf(await divisorsOf(file, 12))).toEqual([
      [10, 8],
      [9, 2],
      [8, 2],
    ]);
  });

  test('a loop keeps the tempo that its end sets', async () => {
    const file = songFile([[0], [0xcf, 2], [1], [0x9f, 0]]);
    expect(runsOf(await divisorsOf(file, 448))).toEqual([
      [10, 64],
      [9, 128],
      [10, 128],
      [9, 128],
    ]);
  });

  test('a song starts after each stop or restart, if it has notes', async () => {
    const file = songFile([[0], [0x8f], [63], [0x8f], [1], [2], [0xef]]);
    expect(await songTicks(file)).toEqual([64, 128]);
    expect(await lineStarts(file, 64, 3, { song: 1 })).toEqual([9, 8, 9]);
  });

  test('only the loop is played again', async () => {
    expect(await songTicks(songFile([[0], [1], [0x9f, 1]]), { loopCount: 3 })).toEqual([256]);
  });

  test.each([
    ['cm3', 48],
    ['dmc', 32],
  ])('a line of a .%s file lasts %i frames', async (extension, frames) => {
    expect(await songTicks(songFile([[0], [0x8f]], extension))).toEqual([frames]);
  });

  test('CMS pauses', async () => {
    expect(await songTicks(songFile([[0], [0x97, 5, 1], [1], [0x8f]], 'cms'))).toEqual([184]);
  });

  test('CMS sets the volume of each side', async () => {
    const file = songFile([[0x87, 5, 13], [0, 0xff, 0xff, 0], [0x8f]], 'cms');
    expect([await controlsOf(file, 1), await controlsOf(file, 1, { chip: 1 })]).toEqual([[0xa3], [0xa7]]);
  });

  test("CMS's double mode hurries the instruments but not the rows", async () => {
    const instruments = [{ volumes: [9, 8, 7, 6] }];
    const file = cmcFile({ extension: 'cms', tempo: 1, instruments, patterns, song: [[0xa7, 1], [0], [0x8f]] });
    expect(await controlsOf(file, 2)).toEqual([0xa8, 0xa6]);
    expect(await songTicks(file)).toEqual([64]);
  });

  test('a song list that repeats for days is cut off', async () => {
    const song = [[0xdf, 80, 250], ...Array(80).fill([0]), [0x8f]];
    expect(await songTicks(songFile(song))).toEqual([4095 * 64]);
  });
});

describe('MPT', () => {
  const patterns = [
    [0x40, 0xbf, 10],
    [0x40, 0xbf, 20],
  ];
  const songFile = (song, extension) => mptFile({ extension, tempo: 2, patterns, song });

  test('transposes, and follows a jump', async () => {
    const file = songFile([
      [0, 0],
      [1, 0xff],
      [0, 2],
      [0xff, 1],
    ]);
    expect(await lineStarts(file, 32, 5)).toEqual([30, 57, 36, 57, 36]);
    expect(await songTicks(file)).toEqual([96]);
  });

  test('lines that no song reaches start another', async () => {
    expect(
      await songTicks(
        songFile([
          [0, 0],
          [0xff, 0],
          [1, 0],
          [1, 0],
          [1, 0, 0xfe],
        ]),
      ),
    ).toEqual([32, 64]);
  });

  test('a pattern sets the spacing and the tempo, and can end early', async () => {
    const file = mptFile({ tempo: 2, patterns: [[0x40, 0x81, 1, 0xd2, 2, 0x80, 0xe0, 3]] });
    expect(runsOf(await divisorsOf(file, 13))).toEqual([
      [3, 4],
      [6, 6],
      [9, 3],
    ]);
    expect(await songTicks(file)).toEqual([13]);
  });

  test('MPD plays twice as fast', async () => {
    expect(await songTicks(songFile([[0, 0], [0xfe]], 'mpd'))).toEqual([16]);
  });
});

describe('DLT', () => {
  const patterns = [[0x98, 0], [0x9a, 0, 0, 0, 0, 0xff], []];
  const songFile = (song) => dltFile({ tempo: 1, patterns, song });

  test('transposes, and follows a jump', async () => {
    expect(
      await lineStarts(
        songFile([
          [0, 0],
          [0, 12],
          [0, 0xf4],
          [0x41, 2],
        ]),
        64,
        4,
      ),
    ).toEqual([63, 31, 127, 31]);
  });

  test('a tempo, an end mark and a stop decide the lengths', async () => {
    expect(await songTicks(songFile([[0, 0], [0x42, 3], [1, 0], [0x40], [0x42, 2], [0, 0]]))).toEqual([70, 128]);
  });

  test('a voice without a pattern is silent, and its held note does not come back', async () => {
    const file = songFile([
      [0, 0],
      [0xff, 0, 2, 0],
      [2, 0],
    ]);
    expect(runsOf(await controlsOf(file, 192))).toEqual([
      [0xa8, 64],
      [0, 128],
    ]);
  });
});

describe('damage', () => {
  const cmc = cmcFile({
    tempo: 1,
    patterns: [
      [0, 0x58],
      [0, 0x59],
    ],
    song: [[0, 1], [0x8f]],
  });
  const mpt = mptFile({ patterns: [[0x40, 0xbf, 10]] });
  const cut = ({ name, bytes }, length) => ({ name, bytes: bytes.slice(0, length) });
  const patched = ({ name, bytes }, offset, value) => ({ name, bytes: bytes.with(offset, value) });

  test.each([
    ['CMC: the file does not begin as an Atari module does', patched(cmc, 0, 0x12)],
    ['CMC: the module ends before it starts', patched(cmc, 5, 0x10)],
    ['CMC: the module is too short to hold a song', cut(cmc, 500)],
    ['CMC: the song list plays no notes', cmcFile({ patterns: [[]] })],
    ['DLT: the module is too short to hold a song', { ...cmc, name: 'tune.dlt' }],
    ['MPT: the song list lies outside the module', patched(mpt, 6 + 0x1c6, 0x90)],
    ['MPT: patterns cannot have 0 rows', patched(mpt, 6 + 0x1c8, 0)],
    ['supported format', { ...cmc, name: 'tune.bin' }],
  ])('is refused: %s', async (message, file) => {
    await expect(openInput(file)).rejects.toThrow(message);
  });

  test.each([
    ['CMC: the module is cut short', cut(cmc, -2)],
    ['CMC: a pattern lies outside the module', patched(cmc, 6 + 0x55, 0x90)],
    ['MPT: an instrument lies outside the module', patched(mpt, 6 + 3, 0x90)],
  ])('is reported, and the rest plays: %s', async (message, file) => {
    const { planes, faults } = await decodeInput(file);
    expect(faults[0].message).toContain(message);
    expect(planes[0].some((sample) => Math.abs(sample) > 0.05)).toBe(true);
  });
});
