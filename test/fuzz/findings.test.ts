// One small case for each kind of fault that fuzzing has found.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, openInput } from '../support/audio';
import { sealPage, splitPages } from '../support/writers/ogg';

const read = (name) => readFileSync(fixture(`audio/${name}`));

test.each(['speex-wideband.spx', 'opus-celt.opus', 'flac-ogg.oga'])(
  '%s with no whole packet on its first page is refused',
  async (name) => {
    const [first, ...pages] = splitPages(read(name));
    const CONTINUES_A_PACKET = 1;
    first[5] |= CONTINUES_A_PACKET;
    const bytes = Buffer.concat([sealPage(first), ...pages]);
    await expect(openInput({ name, bytes })).rejects.toThrow('Ogg: the first page holds no whole header');
  },
);
