import { expect, test } from 'vitest';
import { pcmConfig } from '../../../src/codecs/pcm/config';
import { createDecoder } from '../../../src/codecs/pcm/decoder';

function decode(layout, hex) {
  const decoder = createDecoder(pcmConfig({ sampleRate: 8000, channels: 1, ...layout }));
  const out = new Float32Array(8);
  decoder.feed(Buffer.from(hex, 'hex'));
  return [...out.subarray(0, decoder.read([out], 8))];
}

test.each([
  ['unsigned', 8, false, '00c0', [-1, 0.5]],
  ['signed', 8, true, '8040', [-1, 0.5]],
  ['signed', 16, false, '0080ffff01', [-1, -(2 ** -15)]],
  ['unsigned', 16, true, '00008001', [-1, 2 ** -15]],
  ['signed', 24, true, '800000000001', [-1, 2 ** -23]],
  ['signed', 24, false, 'ffffff000040', [-(2 ** -23), 0.5]],
  ['signed', 32, true, '80000000ffffffff', [-1, -(2 ** -31)]],
  ['float', 32, true, '3fc00000', [1.5]],
  ['float', 64, false, '000000000000d0bf', [-0.25]],
  ['a-law', 8, false, 'd555aa2a', [8, -8, 32256, -32256].map((level) => level / 32768)],
  ['mu-law', 8, false, 'fffe8000', [0, 8, 32124, -32124].map((level) => level / 32768)],
])('%s of %i bits, big-endian %s', (encoding, bitsPerSample, isBigEndian, hex, expected) => {
  expect(decode({ encoding, bitsPerSample, isBigEndian }, hex)).toEqual(expected);
});

test('an unknown width is refused', () => {
  expect(() => decode({ encoding: 'float', bitsPerSample: 16 }, '')).toThrow('Float PCM of 16 bits is not supported');
});
