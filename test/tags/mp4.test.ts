import { expect, test } from 'vitest';
import { splitBoxes } from '../../src/io/iso-boxes';
import { parseMp4Meta, parseMp4UserData } from '../../src/tags/mp4';
import { box, fields, freeForm, item, itemList } from '../support/writers/mp4';

const parse = (...items) => parseMp4Meta(itemList(...items).subarray(8));
const pairs = (block) => block.fields.map(({ name, value }) => [name, value]);

test('gives each kind of value as text under its own name', () => {
  const block = parse(
    item('©nam', 1, Buffer.from('Jóga')),
    item('©ART', 1, 'One', 'Two'),
    item('©alb', 2, '\0H\0i'),
    item('trkn', 0, fields(3, 12 << 16)),
    item('disk', 0, fields(2, '\0\0')),
    item('gnre', 0, '\0\x09'),
    item('cpil', 21, '\x01'),
    freeForm('replaygain_track_gain', '-1.5 dB'),
  );
  expect(pairs(block)).toEqual([
    ['©nam', 'Jóga'],
    ['©ART', 'One'],
    ['©ART', 'Two'],
    ['©alb', 'Hi'],
    ['trkn', '3/12'],
    ['disk', '2'],
    ['©gen', 'Jazz'],
    ['cpil', '1'],
    ['replaygain_track_gain', '-1.5 dB'],
  ]);
});

test('takes pictures by their content, the first as the front cover', () => {
  const { pictures } = parse(item('covr', 13, '\x89PNG\r\n\x1a\n', '<svg/>', '\xff\xd8\xff\xe0'));
  expect(pictures.map(({ mime, type }) => [mime, type])).toEqual([
    ['image/png', 3],
    ['image/jpeg', 0],
  ]);
});

test('a damaged item costs only itself', () => {
  expect(pairs(parse(box('©nam', 3, 'data'), box('----', box('data', 1, 0, 'x')), item('©day', 1, '1997')))).toEqual([
    ['©day', '1997'],
  ]);
});

test("reads QuickTime's keyed list, which has no version", () => {
  const meta = fields(
    box('keys', 0, 1, box('mdta', 'com.apple.quicktime.title')),
    box('ilst', item('\0\0\0\x01', 1, 'Keyed')),
  );
  expect(pairs(parseMp4Meta(meta))).toEqual([['title', 'Keyed']]);
});

test('reads the plain user data of QuickTime and 3GPP', () => {
  const boxes = splitBoxes(fields(box('©nam', 3 << 16, 'Old'), box('perf', 0, '\x55\xc4Phone\0')));
  expect(pairs(parseMp4UserData(boxes))).toEqual([
    ['©nam', 'Old'],
    ['©ART', 'Phone'],
  ]);
});
