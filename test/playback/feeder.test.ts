import { expect, test } from 'vitest';
import { Feeder } from '../../src/playback/feeder/feeder';
import { floatWav } from '../support/wav';

const RATE = 48_000;

test('a seek does not wait for an earlier one that is still reading the same file', async () => {
  const bytes = floatWav([new Float32Array(10 * RATE)], RATE);
  const slowInTheMiddle = {
    size: bytes.length,
    read: async (offset, length) =>
      Math.abs(offset / bytes.length - 0.5) < 0.1 ? new Promise(() => {}) : bytes.subarray(offset, offset + length),
  };
  const source = { key: 'long', name: 'long.wav', companions: {}, loopCount: 1 };
  const firstFed = await new Promise((resolve) => {
    const tellWorklet = ({ type, id }) => type === 'packets' && resolve(id);
    const feeder = new Feeder({ tellPage() {}, tellWorklet, toByteSource: () => slowInTheMiddle }, RATE);
    void feeder.load(source, { id: 1, startSeconds: 5, endSeconds: Infinity });
    void feeder.load(source, { id: 2, startSeconds: 0, endSeconds: Infinity });
  });
  expect(firstFed).toBe(2);
});
