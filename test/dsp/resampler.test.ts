import { expect, test } from 'vitest';
import { allocatePlanes } from '../../src/dsp/planes';
import { designResamplingFilter, Resampler } from '../../src/dsp/resampler';
import { decibels, join, sine, snr } from '../support/audio';

function resample(samples, from, to, piece = 256) {
  const resampler = new Resampler(designResamplingFilter(from, to), 1, piece);
  const out = allocatePlanes(1, 300);
  const parts = [];
  const drain = () => {
    for (let frames; (frames = resampler.read(out, 300));) parts.push(out[0].slice(0, frames));
  };
  for (let at = 0; at < samples.length; at += piece) {
    const part = samples.subarray(at, at + piece);
    resampler.write([part], part.length);
    drain();
  }
  resampler.end();
  drain();
  return join(parts);
}

const middle = (samples) => samples.subarray(samples.length / 4, (3 * samples.length) / 4);

test.each([
  [44_100, 48_000],
  [48_000, 44_100],
  [8000, 48_000],
  [192_000, 44_100],
  [39_001, 48_000],
  [96_001, 48_000],
])('%i to %i Hz gives the same tone with errors and images below -100 dB', (from, to) => {
  for (const share of [0.05, 0.5, 0.9]) {
    const frequency = (share * Math.min(from, to)) / 2;
    const output = resample(sine(frequency, from, Math.floor(from / 4)), from, to);
    expect(snr([middle(output)], [middle(sine(frequency, to, output.length))])).toBeGreaterThan(100);
  }
});

test.each([
  [48_000, 44_100],
  [96_000, 48_000],
  [192_000, 44_100],
  [96_001, 48_000],
])('%i to %i Hz rejects aliases by 100 dB', (from, to) => {
  for (const share of [0.001, 0.02, 0.3, 0.9]) {
    const output = resample(sine((to + share * (from - to)) / 2, from, Math.floor(from / 8), 1), from, to);
    expect(decibels(Math.max(...middle(output).map(Math.abs)))).toBeLessThan(-100);
  }
});

test('the output does not depend on how the input is cut', () => {
  const samples = sine(997, 44_100, 5000);
  expect(resample(samples, 44_100, 48_000, 7)).toEqual(resample(samples, 44_100, 48_000, 1000));
});
