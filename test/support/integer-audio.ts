// Signals of whole numbers, for codecs that must give back exactly what they were given.
import { expect } from 'vitest';
import { decodeInput } from './audio';
import { expectSameSamples } from './same-samples';

/** Decodes with every check on, and expects `planes` of `bits` bits and no fault. */
export async function expectLossless(input, planes, bits, options = {}) {
  const decoded = await decodeInput(input, { verify: true, ...options });
  expect(decoded.faults).toEqual([]);
  expect(decoded.planes).toHaveLength(planes.length);
  planes.forEach((samples, channel) => {
    expectSameSamples(
      decoded.planes[channel],
      Float32Array.from(samples, (sample) => sample / 2 ** (bits - 1)),
    );
  });
}

/** Expects 500 frames from each of `starts` to equal the same frames of the whole decode. */
export async function expectExactSeeks(input, starts, options = {}) {
  const { planes, sampleRate } = await decodeInput(input, options);
  for (const start of starts) {
    const part = await decodeInput(input, {
      ...options,
      startSeconds: start / sampleRate,
      endSeconds: (start + 500) / sampleRate,
    });
    expect(part.faults).toEqual([]);
    planes.forEach((samples, channel) => expectSameSamples(part.planes[channel], samples.subarray(start, start + 500)));
  }
}

export function withBitFlipped(bytes, offset, bit = 2) {
  const copy = Uint8Array.from(bytes);
  copy[offset] ^= 1 << bit;
  return copy;
}

/** The messages of the faults that verifying finds, or of the refusal. */
export const complaintsAbout = (input, options = {}) =>
  decodeInput(input, { verify: true, ...options }).then(
    ({ faults }) => faults.map(({ message }) => message),
    (error) => [error.message],
  );
