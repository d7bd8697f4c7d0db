import { expect, test } from 'vitest';
import { dct32 } from '../../src/dsp/dct32';
import { PolyphaseSynthesis } from '../../src/dsp/polyphase-synthesis';
import { amplitudeAt, join } from '../support/audio';

test('dct32 equals the direct sum', () => {
  const input = Float64Array.from({ length: 34 }, (_, i) => Math.sin(i * i));
  const output = new Float64Array(35);
  dct32(input, 2, output, 3);
  for (let m = 0; m < 32; m++) {
    const terms = input.slice(2).map((value, k) => value * Math.cos((m * (2 * k + 1) * Math.PI) / 64));
    expect(output[3 + m]).toBeCloseTo(
      terms.reduce((sum, term) => sum + term),
      10,
    );
  }
});

test.each([0, 7, 31])('a sine in subband %i comes out as one tone of the same level', (band) => {
  const filter = new PolyphaseSynthesis();
  const subbands = new Float64Array(36 * 32).map((_, i) => (i % 32 === band ? [0, 1, 0, -1][(i >> 5) % 4] : 0));
  const blocks = [36, 12, 36, 36].map((slots) => {
    const block = new Float32Array(32 * slots);
    filter.run(subbands, slots, block);
    return block;
  });
  const steady = join(blocks).slice(512);
  expect(amplitudeAt(steady, band + 0.5, 64)).toBeCloseTo(1, 3);
  expect(steady.reduce((sum, value) => sum + value * value, 0) / steady.length).toBeCloseTo(0.5, 3);
});
