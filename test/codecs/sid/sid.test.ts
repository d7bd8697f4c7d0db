import { describe, expect, test } from 'vitest';
import { decodeInput, describeInput, openInput } from '../../support/audio';
import { levelAt, listen, shareAt } from '../../support/tunes';
import { hex, poke } from '../../support/writers/assembler-6502';
import { sidFile } from '../../support/writers/chip-tunes';

const CLOCK = 985_248;
const pitchOf = (high) => (high * CLOCK) / 2 ** 16;
const tone = (base, high) => poke(base, 0, high, 0, 8, 0x41, 0, 0xf0);
/** A volume-register sample: a square wave of half the rate at which it is run. */
const TOGGLE = 'lda $80; eor #15; sta $80; sta $d418;';
const handlerAt = (vector) => `sei; lda #handler; sta ${hex(vector)}; lda #>handler; sta ${hex(vector + 1)};`;

describe('timing', () => {
  test.each([
    ['the PAL raster', {}, CLOCK / 63 / 312],
    ['the NTSC raster', { flags: 0x18 }, 1_022_727 / 65 / 263],
    ["the CIA's usual rate", { speeds: 2, songs: 2, first: 2 }, 60],
    ['a rate that init sets', { speeds: 1, init: poke(0xdc04, 0xe7, 3) }, CLOCK / 1000],
    ['the raster, from under the KERNAL', { origin: 0xe000 }, CLOCK / 63 / 312],
  ])('a PSID is played by %s', async (_, options, rate) => {
    expect(shareAt(await listen(sidFile({ play: TOGGLE, ...options }), { to: 0.6 }), rate / 2)).toBeGreaterThan(0.65);
  });

  test.each([
    ['the timer, through the KERNAL', handlerAt(0x314) + poke(0xdc04, 0xe7, 3), 'jmp $ea31', CLOCK / 1000],
    [
      'the raster, with no KERNAL',
      handlerAt(0xfffe) + poke(1, 0x35) + poke(0xdc0d, 0x7f) + poke(0xd01a, 1),
      'asl $d019; rti',
      CLOCK / 63 / 312,
    ],
    ['an NMI', handlerAt(0x318) + poke(0xdd04, 199, 0) + poke(0xdd0c, 0x40, 0x81, 0x11), 'jmp $dd0c', CLOCK / 200],
    [
      'two timers in a chain',
      handlerAt(0x318) + poke(0xdd04, 99, 0, 4, 0) + poke(0xdd0d, 0x82, 0x11, 0x51),
      'bit $dd0d; rti',
      CLOCK / 500,
    ],
  ])('an RSID is driven by %s', async (_, setup, exit, rate) => {
    const file = sidFile({ magic: 'RSID', init: `${setup} cli; loop: jmp loop`, more: `handler: ${TOGGLE} ${exit}` });
    expect(shareAt(await listen(file, { to: 0.6 }), rate / 2)).toBeGreaterThan(0.65);
  });

  test('a program can follow the raster by reading it', async () => {
    const init = `sei; loop: lda #20; wait: cmp $d012; bne wait; bit $d011; bmi wait; ${TOGGLE} leave: lda #20; cmp $d012; beq leave; jmp loop`;
    expect(shareAt(await listen(sidFile({ magic: 'RSID', init }), { to: 0.6 }), CLOCK / 63 / 624)).toBeGreaterThan(
      0.65,
    );
  });

  test.each(['loop: jmp loop', 'jam', 'brk'])(
    'a play routine that ends in "%s" does not stop the sound',
    async (end) => {
      expect(shareAt(await listen(sidFile({ play: tone(0xd400, 29) + end })), pitchOf(29))).toBeGreaterThan(0.75);
    },
  );

  test('a jam in init is an error', async () => {
    await expect(decodeInput(sidFile({ init: 'jam' }))).rejects.toThrow("SID: the tune's program crashes");
  });
});

test('three SIDs stand left, right and between', async () => {
  const file = sidFile({ extraSids: [0xd420, 0xde00], init: tone(0xd400, 20) + tone(0xd420, 29) + tone(0xde00, 37) });
  const [left, right] = [await listen(file), await listen(file, { channel: 1 })];
  const balances = [20, 29, 37].map((high) => levelAt(left, pitchOf(high)) / levelAt(right, pitchOf(high)));
  expect(balances).toEqual([expect.closeTo(4, 1), expect.closeTo(0.25, 1), expect.closeTo(1, 1)]);
});

test("voice 3's envelope can be read", async () => {
  const init = poke(0xd412, 1, 0, 0x20) + tone(0xd400, 0);
  const samples = await listen(sidFile({ init, play: 'lda $d41c; sta $d401' }));
  expect(shareAt(samples, pitchOf(0x22))).toBeGreaterThan(0.75);
});

describe('the header', () => {
  test('gives tags in Windows-1252, and the models', async () => {
    const file = sidFile({ texts: ['Tönes', 'Spindle', '1987 Spindle'], flags: 0x64, extraSids: [0xd500] });
    expect(await describeInput(file, { defaultSongSeconds: 99 })).toMatchObject({
      codec: 'SID 8580 + 6581',
      duration: 99,
      tags: { title: 'Tönes', artists: ['Spindle'], year: 1987 },
    });
  });

  test.each([
    [{ flags: 1 }, 'Sidplayer data is not supported'],
    [{ magic: 'RSID', flags: 2 }, 'BASIC is not supported'],
  ])('%j is refused', (options, message) => expect(openInput(sidFile(options))).rejects.toThrow(message));
});
