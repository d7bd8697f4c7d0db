import { describe, expect, test } from 'vitest';
import { describeSong } from '../../../src/formats/describe';
import { decodeInput, describeInput, openInput } from '../../support/audio';
import { listen, rms, shareAt } from '../../support/tunes';
import { poke } from '../../support/writers/assembler-6502';
import { chars, le32, nsfeFile, nsfFile } from '../../support/writers/chip-tunes';

const TONE = poke(0x4000, 0xbf, 8, 253, 8);
const PITCH = 1_789_773 / 16 / 254;
/** Makes a square wave of half the rate at which it is run. */
const TOGGLE = 'lda $80; eor #63; sta $80; sta $4011';

describe('the calls', () => {
  test.each([
    [{}, 60.1],
    [{ region: 1 }, 50],
    [{ region: 3 }, 60.1],
    [{ rate: 2500 }, 400],
  ])('with %j, PLAY runs at its rate', async (options, rate) => {
    expect(shareAt(await listen(nsfFile({ play: TOGGLE, ...options }), { to: 1 }), rate / 2)).toBeGreaterThan(0.65);
  });

  test('INIT is given the song and the region, whose clock sets the pitch', async () => {
    const file = nsfFile({ init: `pha; ${TONE} pla; sta $4002; stx $4003`, region: 1, songs: 9, first: 8 });
    expect(shareAt(await listen(file), 1_662_607 / 16 / 0x108)).toBeGreaterThan(0.75);
  });

  test('RAM is mirrored, and ROM is writable only with the FDS', async () => {
    const init = `${TONE} ${poke(0x0810, 250)} ${poke(0x9000, 3)} lda $10; clc; adc $9000; sta $4002`;
    expect(shareAt(await listen(nsfFile({ init })), 1_789_773 / 16 / 251)).toBeGreaterThan(0.75);
    expect(shareAt(await listen(nsfFile({ init, chips: 4 })), PITCH)).toBeGreaterThan(0.75);
  });

  test("NSF2's timer interrupts an INIT that never returns, and so does PLAY", async () => {
    const vector = 'lda #irq; sta $fffe; lda #>irq; sta $ffff';
    const init = `cpy #$81; beq second; rts; second: ${vector}; ${poke(0x401b, 0xe7, 3, 1)} cli; loop: jmp loop`;
    const more = `irq: pha; lda $401d; ${TOGGLE}; pla; rti`;
    const play = `lda $81; bne done; inc $81; ${TONE} done:`;
    const samples = await listen(nsfFile({ init, play, more, nsf2: 0x30 }));
    expect(shareAt(samples, 1_789_773 / 2000)).toBeGreaterThan(0.5);
    expect(shareAt(samples, PITCH)).toBeGreaterThan(0.1);
  });

  test.each(['loop: jmp loop', 'jam'])('a PLAY that ends in "%s" does not stop the sound', async (end) => {
    expect(shareAt(await listen(nsfFile({ init: TONE, play: end })), PITCH)).toBeGreaterThan(0.75);
  });

  test('an INIT that jams is an error, and one that spins is silence that ends', async () => {
    await expect(decodeInput(nsfFile({ init: 'jam' }))).rejects.toThrow("NSF: the tune's program crashes");
    const { planes } = await decodeInput(nsfFile({ init: 'loop: jmp loop' }));
    expect(planes[0].length / 48_000).toBeCloseTo(20, 0);
  });
});

describe('the file', () => {
  test("an NSF's name is its title, or its album if it has several songs", async () => {
    const texts = ['Tones', '<?>', '1990 Spindle'];
    expect((await describeInput(nsfFile({ texts }))).tags).toMatchObject({ title: 'Tones', artists: [], year: 1990 });
    expect((await describeInput(nsfFile({ texts, songs: 3, first: 2 }))).tags).toMatchObject({
      album: 'Tones',
      track: 2,
    });
  });

  const chunks = {
    auth: chars('Game\0Spindle\0\0'),
    tlbl: [...Buffer.from('One\0Two\0Thrée\0')],
    time: [1000, 2000, 3000].flatMap(le32),
    fade: [0, 0, 500].flatMap(le32),
    plst: [2, 0, 3],
  };

  test.each([nsfeFile, nsfFile])('chunks give the order, titles and times', async (write) => {
    const file = await openInput(write({ songs: 4, chunks }), { defaultSongSeconds: 99 });
    const songs = file.songs.map((_, song) => describeSong(file, song));
    expect(songs.map(({ duration, tags }) => [duration, tags.title, tags.album])).toEqual([
      [3.5, 'Thrée', 'Game'],
      [1, 'One', 'Game'],
      [99, undefined, 'Game'],
    ]);
  });

  test('the mixe chunk sets a level', async () => {
    const quieter = await listen(nsfeFile({ init: TONE, chunks: { mixe: [0, ...le32(-602).slice(0, 2)] } }));
    expect(rms(quieter) / rms(await listen(nsfeFile({ init: TONE })))).toBeCloseTo(0.5, 2);
  });

  test('an unknown chunk is refused only if it is marked as needed', async () => {
    expect((await openInput(nsfeFile({ chunks: { xtra: [1] } }))).songs).toHaveLength(1);
    await expect(openInput(nsfeFile({ chunks: { XTRA: [1] } }))).rejects.toThrow('"XTRA" is not supported');
  });

  test.each([
    [40, 'the header is cut short'],
    [128, 'the program is missing'],
  ])('the first %i bytes are refused', async (length, message) => {
    await expect(openInput({ name: 'cut.nsf', bytes: nsfFile({}).bytes.subarray(0, length) })).rejects.toThrow(message);
  });
});
