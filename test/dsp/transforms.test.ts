import { expect, test } from 'vitest';
import { Dct4 } from '../../src/dsp/dct4';
import { overlapFolded } from '../../src/dsp/imdct';
import { kbdWindow, powerSineWindow, sineWindow } from '../../src/dsp/windows';
import { snr } from '../support/audio';

const spectrum = (size, seed = 1) => Float32Array.from({ length: size }, (_, i) => Math.sin(seed * i * i + 1));

function imdct(input) {
  const size = input.length;
  return Float32Array.from({ length: 2 * size }, (_, n) =>
    input.reduce((sum, value, k) => sum + value * Math.cos((Math.PI / size) * (n + 0.5 + size / 2) * (k + 0.5)), 0),
  );
}

test('overlapping folded blocks equals windowing the unfolded ones', () => {
  const size = 64;
  const window = sineWindow(size);
  const blocks = [spectrum(size, 1), spectrum(size, 2)];
  const [earlier, later] = blocks.map((block) => imdct(block));
  const expected = window.map((rising, i) => later[i] * rising + earlier[size + i] * window[size - 1 - i]);
  for (const block of blocks) new Dct4(size).transform(block, 0, block, 0);
  const output = new Float32Array(size);
  overlapFolded(blocks[0], 0, blocks[1], size, window, output, 0);
  expect(snr([output], [expected])).toBeGreaterThan(130);
});

test('every MDCT window keeps the power constant across an overlap', () => {
  for (const window of [sineWindow(128), powerSineWindow(128), kbdWindow(128, 4)]) {
    window.forEach((value, i) => expect(value ** 2 + window[127 - i] ** 2).toBeCloseTo(1, 6));
  }
});

const SIZES = [8, 16, 32, 64, 120, 128, 240, 256, 480, 512, 960, 1024, 2048];

test.each(SIZES)('the DCT-IV of size %i matches its sum, forwards and reversed', (size) => {
  const input = Float32Array.from({ length: size }, (_, i) => Math.sin(i * i));
  const expected = input.map((_, n) =>
    input.reduce((sum, value, k) => sum + 0.5 * value * Math.cos((Math.PI / size) * (n + 0.5) * (k + 0.5)), 0),
  );
  const [forwards, reversed] = [input.slice(), input.toReversed()];
  new Dct4(size, 0.5).transform(forwards, 0, forwards, 0);
  new Dct4(size, 0.5).transformReversed(reversed, 0, reversed, 0);
  expect(snr([forwards, reversed], [expected, expected])).toBeGreaterThan(130);
});

test('the largest DCT-IV is its own inverse', () => {
  const input = spectrum(16384);
  const output = input.slice();
  const dct = new Dct4(16384, Math.sqrt(2 / 16384));
  dct.transform(output, 0, output, 0);
  expect(snr([output], [input])).toBeLessThan(0);
  dct.transform(output, 0, output, 0);
  expect(snr([output], [input])).toBeGreaterThan(130);
});
