import { describe, expect, test } from 'vitest';
import { levelAt, listen, rms, seekError, shareAt } from '../../support/tunes';
import { poke } from '../../support/writers/assembler-6502';
import { nsfFile } from '../../support/writers/chip-tunes';

const CLOCK = 1_789_773;
const [VRC6, VRC7, FDS, MMC5, N163, SUNSOFT] = [1, 2, 4, 8, 16, 32];
const hear = (chips, init, options = {}) => listen(nsfFile({ chips, init }), options);
const indexed =
  (select, data) =>
  (register, ...values) =>
    values.map((value, i) => poke(select, register + i) + poke(data, value)).join('');
const fm = indexed(0x9010, 0x9030);
const namco = indexed(0xf800, 0x4800);
const sunsoft = indexed(0xc000, 0xe000);

const PULSE = [0xbf, 0x08, 253, 0x08];
const PULSE_PITCH = CLOCK / 16 / 254;
const FDS_SAW = `${poke(0x4089, 0x80)} ldx #63; fill: txa; sta $4040,x; dex; bpl fill; ${poke(0x4089, 0)} ${poke(0x4080, 0xa0, 0, 0, 4)}`;
const FDS_PITCH = (CLOCK * 0x400) / 2 ** 22;
const FDS_VIBRATO = `${poke(0x4087, 0x80)} ldx #32; bend: ${poke(0x4088, 1)} dex; bne bend; ${poke(0x4084, 0x90, 0, 0x40, 0)}`;
const FM_SINE = fm(0, 0x21, 0x21, 0x3f, 0, 0, 0xf0, 0x0f, 0x0f);
const fmNote = (channel, instrument) =>
  fm(0x30 + channel, instrument << 4) + fm(0x10 + channel, 0x22) + fm(0x20 + channel, 0x19);
const FM_PITCH = ((CLOCK / 36) * 0x122) / 2 ** 15;
const namcoNote = (channel) =>
  namco(0, 0xff, 0xff, 0, 0) + namco(0x7f, 0x70) + namco(0x78 - 8 * channel, 0, 0, 0x40, 0, 0xf8, 0, 0, 0x7f);

describe('each channel plays its pitch', () => {
  test.each([
    ['2A03 pulse 1', 0, poke(0x4000, ...PULSE), PULSE_PITCH, 0.81],
    ['2A03 pulse 2, a quarter wide', 0, poke(0x4004, 0x7f, 8, 253, 8), PULSE_PITCH, 0.54],
    ['2A03 triangle', 0, poke(0x4008, 0xff, 0, 126, 8), PULSE_PITCH, 0.98],
    ['MMC5 pulse 1', MMC5, poke(0x5000, ...PULSE), PULSE_PITCH, 0.81],
    ['MMC5 pulse 2', MMC5, poke(0x5004, ...PULSE), PULSE_PITCH, 0.81],
    ['VRC6 pulse 1', VRC6, poke(0x9000, 0x7f, 253, 0x80), PULSE_PITCH, 0.81],
    ['VRC6 pulse 2', VRC6, poke(0xa000, 0x3f, 253, 0x80), PULSE_PITCH, 0.54],
    ['VRC6 sawtooth', VRC6, poke(0xb000, 42, 253, 0x80), CLOCK / 14 / 254, 0.62],
    ['FDS, through its low-pass filter', FDS, FDS_SAW, FDS_PITCH, 0.74],
    ...[0, 1, 2, 3, 4, 5].map((i) => [`VRC7 channel ${i}`, VRC7, FM_SINE + fmNote(i, 0), FM_PITCH, 1]),
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((i) => [`Namco channel ${i}`, N163, namcoNote(i), CLOCK / 15 / 8 / 32, 0.81]),
    ...[0, 1, 2].map((i) => [
      `5B tone ${i}`,
      SUNSOFT,
      sunsoft(2 * i, 127) + sunsoft(7, 0x38) + sunsoft(8 + i, 12),
      PULSE_PITCH,
      0.81,
    ]),
  ])('%s', async (_, chips, init, pitch, share) => {
    expect(shareAt(await hear(chips, init), pitch)).toBeCloseTo(share, 1);
  });

  test('2A03 delta samples, from a switched bank', async () => {
    const init = poke(0x5ffc, 1) + poke(0x4010, 0x4f, 64, 0, 255) + poke(0x4015, 0x10);
    const laterBanks = [Array.from({ length: 4096 }, (_, i) => (i & 4 ? 0 : 0xff))];
    const samples = await listen(nsfFile({ init, laterBanks, banks: [0, 9, 9, 9, 9, 9, 9, 9] }));
    expect(shareAt(samples, CLOCK / 54 / 64)).toBeGreaterThan(0.9);
  });

  test('MMC5 PCM, with a level from the multiplier', async () => {
    const play = `lda $80; eor #15; sta $80; sta $5205; ${poke(0x5206, 7)} lda $5205; ora #1; sta $5011`;
    expect(shareAt(await listen(nsfFile({ chips: MMC5, play, rate: 1000 })), 500)).toBeCloseTo(0.81, 1);
  });

  test("the 5B's envelope, as a triangle", async () => {
    expect(shareAt(await hear(SUNSOFT, sunsoft(7, 0x3f, 0x10, 0, 0, 4, 0, 10)), CLOCK / 16 / 4 / 64)).toBeGreaterThan(
      0.6,
    );
  });
});

test.each([
  ['2A03', 0, poke(0x400c, 0x3f, 0, 6, 8)],
  ['5B', SUNSOFT, sunsoft(6, 4, 0x37, 12)],
])('%s noise has no pitch', async (_, chips, init) => {
  const samples = await hear(chips, init);
  expect(rms(samples)).toBeGreaterThan(0.03);
  for (let harmonic = 1; harmonic < 9; harmonic++)
    expect(shareAt(samples, (harmonic * CLOCK) / 128 / 93)).toBeLessThan(0.01);
});

test("the 2A03's short noise repeats after 93 steps", async () => {
  const samples = await hear(0, poke(0x400c, 0x3f, 0, 0x86, 8));
  const shares = Array.from({ length: 93 }, (_, i) => shareAt(samples, ((i + 1) * CLOCK) / 128 / 93));
  expect(shares.reduce((sum, share) => sum + share)).toBeGreaterThan(0.9);
});

test.each([
  ['the length counter', 0, poke(0x4000, 0x9f, 8, 253, 0x10)],
  ['the envelope', 0, poke(0x4000, 0x82, 8, 253, 8)],
  ['a sweep out of range', 0, poke(0x4000, 0xbf, 0xa1, 253, 8)],
  ["the triangle's linear counter", 0, poke(0x4008, 30, 0, 126, 8)],
  ["the FDS's envelope", FDS, FDS_SAW + poke(0x4080, 3)],
  ["the VRC7's decay", VRC7, FM_SINE + fm(1, 0x01) + fm(5, 0xf8, 0, 0xf8) + fmNote(0, 0)],
])('%s ends a note', async (_, chips, init) => {
  expect(rms(await hear(chips, init, { from: 0, to: 0.05 }))).toBeGreaterThan(0.03);
  expect(rms(await hear(chips, init, { from: 0.35, to: 0.4 }))).toBeLessThan(0.001);
});

test("the FDS's modulator bends the pitch", async () => {
  const bent = await hear(FDS, FDS_SAW + poke(0x4084, 0x90, 16));
  expect(shareAt(bent, FDS_PITCH * 1.25)).toBeGreaterThan(0.6);
  expect(shareAt(await hear(FDS, FDS_SAW + FDS_VIBRATO), FDS_PITCH)).toBeLessThan(0.2);
});

test("the VRC7's modulator adds harmonics, and every fixed instrument sounds", async () => {
  const samples = await hear(VRC7, FM_SINE + fm(2, 0x20, 0, 0xf0) + fmNote(0, 0));
  expect(levelAt(samples, 2 * FM_PITCH)).toBeGreaterThan(0.05);
  for (let instrument = 1; instrument < 16; instrument++) {
    expect(rms(await hear(VRC7, fmNote(0, instrument), { from: 0, to: 0.15 }))).toBeGreaterThan(0.01);
  }
});

test.each([
  [
    '2A03',
    0,
    poke(0x4000, 0xa3, 0xf7, 253, 8, ...PULSE, 0xff, 0, 99, 8, 0x3f, 0, 2, 8, 0x4f, 64, 0, 9) + poke(0x4015, 31),
  ],
  ['VRC6', VRC6, poke(0x9000, 0x7f, 253, 0x80) + poke(0xb000, 42, 99, 0x80)],
  ['VRC7', VRC7, fmNote(0, 4) + fmNote(1, 8)],
  ['FDS', FDS, FDS_SAW + FDS_VIBRATO],
  ['MMC5', MMC5, poke(0x5000, 0xa3, 0, 253, 8)],
  ['Namco 163', N163, namcoNote(3)],
  ['5B', SUNSOFT, sunsoft(0, 99, 0, 77, 0, 0, 0, 3, 0x34, 12, 0x10, 0, 9, 0, 14)],
])('a seek leaves the %s where playing would', async (_, chips, init) => {
  expect(await seekError(nsfFile({ chips, init }))).toBeLessThan(1e-3);
});
