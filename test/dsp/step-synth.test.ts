import { expect, test } from 'vitest';
import { StepSynth } from '../../src/dsp/step-synth';
import { decibels, join } from '../support/audio';
import { levelAt } from '../support/tunes';

const CLOCK = 1_000_000;

/** A square wave that swings between 0 and `gain`, once it has settled. */
function square(halfPeriod, gain) {
  const synth = new StepSynth(CLOCK, 48_000, 256, gain);
  let next = 0;
  let height = 1;
  const slices = Array.from({ length: 100 }, () => {
    const cycles = synth.sliceCycles;
    for (; next < cycles; next += halfPeriod, height = -height) synth.addStep(next, height);
    next -= cycles;
    const out = new Float32Array(256);
    synth.endSlice(out);
    return out;
  });
  return join(slices.slice(25));
}

test('a square wave keeps its harmonics, and those above the band do not fold back', () => {
  const samples = square(71, 0.5);
  const pitch = CLOCK / 142;
  expect(levelAt(samples, pitch)).toBeCloseTo(1 / Math.PI, 2);
  for (const harmonic of [5, 7, 9, 11, 13]) {
    const alias = Math.abs(harmonic * pitch - 48_000 * Math.round((harmonic * pitch) / 48_000));
    expect(decibels(levelAt(samples, alias) * Math.PI)).toBeLessThan(-70);
  }
});

test('the output has no DC', () => {
  const samples = square(500, 0.5);
  expect(Math.abs(samples.reduce((sum, sample) => sum + sample) / samples.length)).toBeLessThan(1e-3);
});

test('peaks stay under full scale', () => {
  const peak = Math.max(...square(500, 6).map(Math.abs));
  expect(peak).toBeGreaterThan(0.95);
  expect(peak).toBeLessThan(1);
});
