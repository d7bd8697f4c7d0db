import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { Md5 } from '../../src/io/md5';

test.each([0, 1, 55, 56, 63, 64, 65, 1000])('MD5 of %i bytes in uneven pieces', (length) => {
  const bytes = Uint8Array.from({ length }, (_, i) => i * 37);
  const md5 = new Md5();
  for (let start = 0, size = 1; start < length; start += size, size *= 3) {
    md5.update(new DataView(bytes.buffer), start, Math.min(length, start + size));
  }
  expect(Buffer.from(md5.digest())).toEqual(createHash('md5').update(bytes).digest());
});
