import { expect } from 'vitest';

/** `toEqual` for long runs of samples, on which it is slow. */
export function expectSameSamples(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(actual.findIndex((sample, i) => sample !== expected[i])).toBe(-1);
}
