import { expect, test } from 'vitest';
import { copySamples, staysWithin } from '../../src/dsp/planes';

test.each([0, 1, 3, 4, 7, 9])('copying %i samples touches nothing beside them', (count) => {
  const from = Float32Array.from({ length: 12 }, (_, i) => i + 1);
  const copied = new Float32Array(14);
  const expected = new Float32Array(14);
  copySamples(from, 1, copied, 2, count);
  expected.set(from.subarray(1, 1 + count), 2);
  expect(copied).toEqual(expected);
});

test.each([NaN, Infinity, -8.5])('%d is found at every place, and only among the samples counted', (wild) => {
  for (let place = 0; place < 19; place++) {
    const samples = new Float32Array(19);
    samples[place] = wild;
    expect(staysWithin(samples, 19, 8)).toBe(false);
    expect(staysWithin(samples, place, 8)).toBe(true);
  }
});

test('many samples at the limit are within it', () => {
  expect(staysWithin(new Float32Array(19).fill(-8), 19, 8)).toBe(true);
});
