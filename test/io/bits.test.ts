import { expect, test } from 'vitest';
import { BitReader } from '../../src/io/bit-reader';
import { Crc } from '../../src/io/crc';
import { HuffmanTable } from '../../src/io/huffman';
import { LsbBitReader } from '../../src/io/lsb-bit-reader';

function pack(digits, isLsbFirst) {
  const bytes = digits.padEnd(Math.ceil(digits.length / 8) * 8, '0').match(/.{8}/g);
  return Uint8Array.from(bytes, (byte) => parseInt(isLsbFirst ? [...byte].reverse().join('') : byte, 2));
}

test('bits are read from the top, with zeros past the end', () => {
  const bits = new BitReader(Uint8Array.of(0xaf, 0xff, 0xff, 0xff, 0xe8));
  expect([bits.read(0), bits.read(4), bits.readSigned(32), bits.read(8)]).toEqual([0, 10, -2, 0x80]);
  expect(bits.bitsLeft).toBe(-4);
});

test('bits are read from the bottom', () => {
  const bits = new LsbBitReader(Uint8Array.of(0x21, 0x43, 0x65, 0x87, 0x09));
  expect([bits.read(4), bits.readLong(32)]).toEqual([1, 0x98765432]);
});

test.each([false, true])('Huffman codes longer than the root table decode (LSB first: %s)', (isLsbFirst) => {
  const table = HuffmanTable.fromLeaves([1, 2, 3, 4, 5, 5], { symbols: [7, -1, 2, 3, 4, 0], rootBits: 2, isLsbFirst });
  const bits = new (isLsbFirst ? LsbBitReader : BitReader)(pack('11111' + '0' + '1110' + '10', isLsbFirst));
  expect([0, 0, 0, 0].map(() => table.read(bits))).toEqual([0, 7, 3, -1]);
});

test('checksums give their published check values', () => {
  const digits = new TextEncoder().encode('123456789');
  expect(new Crc(8, 0x07).of(digits)).toBe(0xf4);
  expect(new Crc(16, 0x8005).of(digits)).toBe(0xfee8);
  expect(~new Crc(32, 0xedb88320, true).of(digits, -1) >>> 0).toBe(0xcbf43926);
});
