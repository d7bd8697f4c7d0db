import { describe, expect, test } from 'vitest';
import { SidEnvelope } from '../../../src/chips/c64/sid-envelope';
import { decibels } from '../../support/audio';
import { levelAt, listen, rms, seekError, shareAt } from '../../support/tunes';
import { poke } from '../../support/writers/assembler-6502';
import { sidFile } from '../../support/writers/chip-tunes';

const [MOS6581, MOS8580] = [0x14, 0x24];
const pitchOf = (frequency) => (frequency * 985_248) / 2 ** 24;
const PITCH = pitchOf(0x1d00);

/** A held note with a pulse half wide. The gate opens last. */
function note(voice, control, frequency = 0x1d00) {
  const base = 0xd400 + 7 * voice;
  return poke(base, frequency & 0xff, frequency >> 8, 0, 8, 0, 0, 0xf0) + poke(base + 4, control);
}

describe.each([
  ['6581', MOS6581],
  ['8580', MOS8580],
])('the %s', (_, flags) => {
  const hear = (init) => listen(sidFile({ flags, init }), { from: 0.15 });

  test.each([0, 1, 2])('plays every waveform on voice %i', async (voice) => {
    expect(shareAt(await hear(note(voice, 0x11)), PITCH)).toBeCloseTo(0.98, 1);
    expect(shareAt(await hear(note(voice, 0x21)), PITCH)).toBeCloseTo(0.61, 1);
    expect(shareAt(await hear(note(voice, 0x41)), PITCH)).toBeCloseTo(0.81, 1);
    const noise = await hear(note(voice, 0x81));
    expect(rms(noise)).toBeGreaterThan(0.03);
    expect(shareAt(noise, PITCH)).toBeLessThan(0.02);
  });

  test('has a low-pass, a band-pass and a high-pass filter', async () => {
    const saw = note(0, 0x21, 0x600);
    const plain = await hear(saw);
    const gains = async (mode) => {
      const filtered = await hear(saw + poke(0xd416, 0x30, 0x01, mode));
      return [1, 15, 150].map((n) => levelAt(filtered, n * pitchOf(0x600)) / levelAt(plain, n * pitchOf(0x600)) > 0.35);
    };
    expect(await gains(0x1f)).toEqual([true, true, false]);
    expect(await gains(0x2f)).toEqual([false, true, false]);
    expect((await gains(0x4f)).filter((_, band) => band !== 1)).toEqual([false, true]);
  });

  test('seeks to where playing would be', async () => {
    const plain = note(0, 0x41) + note(1, 0x81) + note(2, 0x15, 0x1234) + poke(0xd416, 0x30, 0xf3, 0x1f);
    const play = 'inc $80; lda $80; sta $d401; lsra; lsra; and #1; ora #$40; sta $d404';
    expect(await seekError(sidFile({ flags, init: plain, play }))).toBeLessThan(1e-3);
    expect(await seekError(sidFile({ flags, init: plain + note(1, 0x23, 0x4567), play }))).toBeLessThan(1e-3);
  });
});

const hear = (init, flags = MOS8580) => listen(sidFile({ flags, init }), { from: 0.15, to: 0.4 });

test('sync gives a voice the pitch of the one before it', async () => {
  const samples = await hear(note(0, 0) + note(1, 0x23, 0x2a00));
  expect(shareAt(samples, PITCH)).toBeGreaterThan(0.15);
  expect(shareAt(samples, pitchOf(0x2a00))).toBeLessThan(0.01);
});

test('ring modulation gives the sum and the difference', async () => {
  const samples = await hear(note(2, 0, 0x500) + note(0, 0x15));
  expect(shareAt(samples, pitchOf(0x1800))).toBeCloseTo(0.4, 1);
  expect(shareAt(samples, pitchOf(0x2200))).toBeCloseTo(0.4, 1);
});

test('sawtooth and pulse together are loud on the 8580 and faint on the 6581', async () => {
  expect(rms(await hear(note(0, 0x61)))).toBeGreaterThan(4 * rms(await hear(note(0, 0x61), MOS6581)));
  expect(shareAt(await hear(note(0, 0x51), MOS6581), PITCH)).toBeGreaterThan(0.1);
});

test.each([
  ['the test bit', note(0, 0x29)],
  ['noise combined with another waveform', note(0, 0xa1)],
  ['turning voice 3 off', note(2, 0x21) + poke(0xd418, 0x8f)],
])('%s makes silence', async (_, init) => expect(rms(await hear(init))).toBeLessThan(1e-4));

test.each([0x21, 0x41])('waveform %i does not alias at the top of the range', async (control) => {
  const samples = await hear(note(0, control, 0xf000));
  const pitch = pitchOf(0xf000);
  for (const alias of [985_248 / 8 - 33 * pitch, 985_248 / 8 - 31 * pitch, 48_000 - 11 * pitch]) {
    expect(decibels(levelAt(samples, alias) / levelAt(samples, pitch))).toBeLessThan(-60);
  }
});

describe('the envelope', () => {
  const levelsAt = (envelope, ...cycles) => cycles.map((cycle) => (envelope.runTo(cycle), envelope.level));

  test('rises in a line, falls to the sustain level and dies away', () => {
    const envelope = new SidEnvelope();
    envelope.setAttackDecay(0x20, 0);
    envelope.setSustainRelease(0x80, 0);
    envelope.setGate(true, 0);
    expect(levelsAt(envelope, 100 * 63 + 1, 255 * 63 + 1, 50_000)).toEqual([100, 255, 0x88]);
    envelope.setGate(false, 50_000);
    // The last 93 levels take 594 of the 637 steps.
    expect(levelsAt(envelope, 50_000 + 43 * 9 + 1, 50_000 + 620 * 9, 50_000 + 638 * 9)).toEqual([0x5d, 1, 0]);
  });

  test('is delayed when a shorter period is chosen in mid-count', () => {
    const envelope = new SidEnvelope();
    envelope.setSustainRelease(0xff, 0);
    envelope.runTo(1000);
    envelope.setGate(true, 1000);
    expect(levelsAt(envelope, 32_000, 36_000)).toEqual([0, 255]);
  });
});
