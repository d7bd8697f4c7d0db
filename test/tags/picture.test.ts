import { expect, test } from 'vitest';
import { makePicture, pictureSize } from '../../src/tags/picture';
import { bytesOf, pngBytes, u32le } from '../support/writers/tags';

const webp = (kind, ...body) => bytesOf('RIFF', u32le(30), 'WEBP', kind, u32le(10), ...body);

test.each([
  ['image/png', pngBytes(300, 200)],
  [
    'image/jpeg',
    bytesOf([0xff, 0xd8, 0xff, 0xe1, 0, 6, 0xff, 0xc0, 0, 0, 0xff, 0xff, 0xc2, 0, 11, 8, 0, 200, 1, 44, 1]),
  ],
  ['image/gif', bytesOf('GIF89a', [44, 1, 200, 0])],
  ['image/bmp', bytesOf('BM', Array(12).fill(0), u32le(40), u32le(300), u32le(-200))],
  ['image/bmp', bytesOf('BM', Array(12).fill(0), u32le(12), [44, 1, 200, 0], u32le(0))],
  ['image/webp', webp('VP8 ', [0, 0, 0, 0x9d, 1, 0x2a, 44, 1, 200, 0])],
  ['image/webp', webp('VP8L', [0x2f], u32le(299 | (199 << 14)))],
  ['image/webp', webp('VP8X', u32le(0), [43, 1, 0, 199, 0, 0])],
])('%s is known by its content, with its size', (mime, data) => {
  expect(makePicture(data, 3)).toEqual({ mime, type: 3, data });
  expect(pictureSize(data)).toEqual({ width: 300, height: 200 });
  for (let length = 0; length < data.length; length++) {
    expect(pictureSize(data.slice(0, length))).toBeOneOf([undefined, { width: 300, height: 200 }]);
  }
});

test.each(['<svg xmlns="http://www.w3.org/2000/svg"/>', '<!doctype html>', 'BMW owners club, a text', ''])(
  '"%s" is no picture',
  (text) => {
    expect(makePicture(bytesOf(text), 3)).toBeUndefined();
  },
);
