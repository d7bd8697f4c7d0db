import { describe, expect, test } from 'vitest';
import { SLICE_FRAMES } from '../../../src/chips/machine';
import { decodeBrrBlock } from '../../../src/chips/snes/brr';
import { Dsp } from '../../../src/chips/snes/dsp';
import * as reg from '../../../src/chips/snes/registers';
import { GAUSS_WEIGHTS, RATE_PERIODS } from '../../../src/chips/snes/tables';
import { amplitudeAt, join } from '../../support/audio';
import { brrBlock, DIRECTORY_PAGE, ramWithSamples, SINE_NIBBLES } from '../../support/writers/spc';

const RATE = 32_000;
const FOURS = Array(16).fill(4);
const [SINE, STEADY, ONE_SHOT] = [0, 1, 2];
/** The steady sample's 8192, after full gain and two volumes of 127/128. */
const STEADY_LEVEL = 8000;

class Rig {
  planes = [new Float32Array(SLICE_FRAMES), new Float32Array(SLICE_FRAMES)];
  ram = ramWithSamples([
    [brrBlock(SINE_NIBBLES, { flags: 3 })],
    [brrBlock(FOURS, { flags: 3 })],
    [brrBlock(FOURS), brrBlock(FOURS), brrBlock(FOURS, { flags: 1 })],
  ]);
  dsp = new Dsp(this.ram, new Uint8Array(128), this.planes);

  constructor(settings = {}) {
    this.set({ [reg.FLAGS]: 0x20, [reg.DIRECTORY_PAGE]: DIRECTORY_PAGE, 0x0c: 127, 0x1c: 127, ...settings });
  }

  set(settings, voice = 0) {
    for (const [address, value] of Object.entries(settings)) this.dsp.write(Number(address) + 16 * voice, value & 0xff);
    return this;
  }

  voice(index, source, settings = {}) {
    return this.set(
      { 0: 127, 1: 127, [reg.PITCH_HIGH]: 0x10, [reg.SOURCE]: source, [reg.GAIN]: 127, ...settings },
      index,
    );
  }

  keyOn(voices = 1) {
    return this.set({ [reg.KEY_ON]: voices });
  }

  run(slices) {
    const parts = Array.from({ length: slices }, () => {
      this.planes.forEach((samples) => samples.fill(0));
      this.dsp.endSlice();
      return this.planes.map((samples) => samples.slice());
    });
    return [0, 1].map((side) => join(parts.map((part) => part[side])));
  }
}

const envelopeOf = (settings, slices) =>
  new Rig()
    .voice(0, STEADY, settings)
    .keyOn()
    .run(slices)[0]
    .map((sample) => sample / STEADY_LEVEL);

test('the tables have the sums and periods of the chip', () => {
  for (let i = 0; i < 1024; i += 4) {
    expect(Math.abs(GAUSS_WEIGHTS.subarray(i, i + 4).reduce((a, b) => a + b) - 2048)).toBeLessThanOrEqual(1);
  }
  expect([...GAUSS_WEIGHTS.subarray(0, 4)]).toEqual([0x172, 0x519, 0x176, 0]);
  expect([1, 2, 3, 4, 17, 27, 28, 29, 30, 31].map((rate) => RATE_PERIODS[rate])).toEqual([
    2048, 1536, 1280, 1024, 48, 5, 4, 3, 2, 1,
  ]);
});

test.each([
  ['no filter', [1, -1, 7, -8], { shift: 12 }, [2048, -2048, 14336, -16384]],
  ['filter 1', [1], { filter: 1 }, [1024, 960, 900, 843]],
  ['filter 2', [1], { filter: 2 }, [1024, 1952, 2761, 3433]],
  ['filter 3', [1], { filter: 3 }, [1024, 1840, 2474, 2950]],
  ['a reserved shift', [7, -1], { shift: 13 }, [0, -2048, 0, 0]],
  ['overflow, which wraps', [7, 7], { shift: 12, filter: 1 }, [14336, -4992, -4680, -4388]],
])('BRR with %s', (_, nibbles, header, samples) => {
  const window = new Int16Array(19);
  decodeBrrBlock(Uint8Array.from(brrBlock(nibbles, header)), 0, window);
  expect([...window.subarray(3, 7)]).toEqual(samples);
});

describe('voices', () => {
  test.each([0, 1, 2, 3, 4, 5, 6, 7])('voice %i plays at its pitch and volumes', (index) => {
    const rig = new Rig().voice(index, SINE, { [reg.PITCH_HIGH]: 2 + index, [reg.VOLUME_RIGHT]: -64 });
    const [left, right] = rig.keyOn(1 << index).run(8);
    expect(amplitudeAt(left, 125 * (2 + index), RATE)).toBeGreaterThan(13_000);
    expect(right[1000] / left[1000]).toBeCloseTo(-0.5, 1);
  });

  test('a sample without a loop starts late, stops before its last block, and sets ENDX', () => {
    const rig = new Rig().voice(0, ONE_SHOT).keyOn();
    const [left] = rig.run(1);
    expect([left.findIndex(Boolean), left.findLastIndex(Boolean)]).toEqual([6, 33]);
    expect(rig.dsp.read(reg.ENDED)).toBe(1);
    expect(rig.set({ [reg.ENDED]: 0xff }).dsp.read(reg.ENDED)).toBe(0);
  });

  test('ENVX and OUTX show the voice', () => {
    const rig = new Rig().voice(0, STEADY, { [reg.GAIN]: 0x40 }).keyOn();
    rig.run(1);
    expect(rig.dsp.read(reg.ENVELOPE_OUT)).toBe(0x40);
    expect(rig.dsp.read(reg.SAMPLE_OUT)).toBeOneOf([15, 16]);
  });

  test('a voice bends the pitch of the next', () => {
    const rig = new Rig({ [reg.PITCH_MODULATION]: 2 }).voice(0, STEADY, { 0: 0, 1: 0 }).voice(1, SINE);
    expect(amplitudeAt(rig.keyOn(3).run(4)[0], 2000 * (1 + 254 / 1024), RATE)).toBeGreaterThan(12_000);
  });

  test('noise takes the place of the sample, at its own rate', () => {
    const rig = new Rig({ [reg.NOISE_VOICES]: 1, [reg.FLAGS]: 0x20 | 28 }).voice(0, STEADY).keyOn();
    const left = rig.run(32)[0].subarray(4096);
    expect(left.every((sample, i) => sample === left[i & ~3])).toBe(true);
    expect(new Set(left).size).toBeGreaterThan(700);
  });

  test('the sum is clamped', () => {
    const rig = new Rig();
    for (let index = 0; index < 8; index++) rig.voice(index, STEADY);
    expect(rig.keyOn(0xff).run(1)[0][100]).toBe((0x7fff * 127) >> 7);
  });

  test.each([
    ['mute', { [reg.FLAGS]: 0x60 }],
    ['reset', { [reg.FLAGS]: 0xa0 }],
    ['a key-off that is still set', { [reg.KEY_OFF]: 1 }],
  ])('%s silences', (_, settings) => {
    expect(new Rig(settings).voice(0, STEADY).keyOn().run(1)[0].some(Boolean)).toBe(false);
  });
});

describe('envelopes', () => {
  test('attack, decay and sustain', () => {
    const levels = envelopeOf({ [reg.ADSR_1]: 0xfa, [reg.ADSR_2]: 0x60 }, 12);
    // Rate 21 is a step of 32 every 20 samples.
    expect(levels[645]).toBeCloseTo(0.5, 1);
    expect(levels[1262]).toBeCloseTo(0.99, 1);
    expect(levels[3000]).toBeCloseTo(0.506, 2);
  });

  test('the sustain rate falls exponentially', () => {
    const levels = envelopeOf({ [reg.ADSR_1]: 0x8f, [reg.ADSR_2]: 0xe0 | 28 }, 8);
    expect(levels[600]).toBeCloseTo(0.52, 1);
    expect(levels[1200]).toBeCloseTo(0.26, 1);
  });

  test('release takes 256 samples', () => {
    const rig = new Rig().voice(0, STEADY).keyOn();
    rig.run(1);
    const [left] = rig.set({ [reg.KEY_OFF]: 1 }).run(2);
    expect(left[127] / STEADY_LEVEL).toBeCloseTo(0.5, 2);
    expect(left.findLastIndex(Boolean)).toBe(253);
  });

  test.each([
    ['linear decrease', 127, 0x80, 32, 0.496],
    ['exponential decrease', 127, 0xa0, 30, (2032 - 240) / 2032],
    ['linear increase', 0, 0xc0, 56, 1792 / 2032],
    ['bent increase', 0, 0xe0, 56, (1536 + 64) / 2032],
  ])('GAIN: %s', (_, from, mode, steps, level) => {
    const rig = new Rig().voice(0, STEADY, { [reg.GAIN]: from }).keyOn();
    rig.run(1);
    const [left] = rig.set({ [reg.GAIN]: mode | 28 }).run(1);
    expect(left[4 * steps] / STEADY_LEVEL).toBeCloseTo(level, 2);
  });
});

describe('echo', () => {
  const ECHO = {
    [reg.FLAGS]: 0,
    [reg.ECHO_PAGE]: 0x80,
    [reg.ECHO_DELAY]: 1,
    [reg.ECHO_VOICES]: 1,
    0x2c: 127,
    0x3c: 64,
  };
  const echoOf = (settings) => new Rig({ ...ECHO, ...settings }).voice(0, ONE_SHOT).keyOn().run(8);

  test('repeats after its delay, with its volumes and feedback', () => {
    const [left, right] = echoOf({ 0x7f: 127, [reg.ECHO_FEEDBACK]: 64 });
    expect([20, 300, 532, 1044, 1556].map((i) => Math.round((20 * left[i]) / STEADY_LEVEL))).toEqual([
      20, 0, 20, 10, 5,
    ]);
    expect(right[532] / left[532]).toBeCloseTo(0.5, 1);
  });

  test.each([0, 1, 2, 3, 4, 5, 6, 7])('tap %i delays by its place', (tap) => {
    const [left] = echoOf({ [reg.ECHO_FILTER + 16 * tap]: 127 });
    expect(left.subarray(512).findIndex(Boolean)).toBe(6 + 7 - tap);
  });

  test.each([
    ['a voice that is not sent', { [reg.ECHO_VOICES]: 0 }],
    ['a line that is not written', { [reg.FLAGS]: 0x20 }],
  ])('is silent for %s', (_, settings) => {
    expect(
      echoOf({ 0x7f: 127, ...settings })[0]
        .subarray(256)
        .some(Boolean),
    ).toBe(false);
  });
});
