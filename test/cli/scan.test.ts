import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../src/cli/commands/scan';
import { albumFiles, mp3, png, writeFiles } from '../support/music-files';
import { scratchFolder } from '../support/outside';

const folder = writeFiles(scratchFolder(), {
  ...albumFiles('Amber', 'One', ['Dawn'], { year: 1999 }),
  'Amber/One/Cover.PNG': png(2, [0, 0, 0]),
  'Birch/Two/1.mp3': mp3({ title: 'Red\x1b[31m' }),
  'Birch/empty.mp3': '',
  'Road.m3u': 'C:\\Music\\amber\\one\\01 dawn.mp3\r\ngone.mp3',
});
symlinkSync(folder, join(folder, 'Amber', 'loop'), 'junction');

async function scan(...args) {
  const writes = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  onTestFinished(() => vi.restoreAllMocks());
  const status = await run(args);
  const [out, errors] = writes.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
  return { status, out, errors };
}

test('gives the library’s view as JSON', async () => {
  expect(JSON.parse((await scan(folder, '--json')).out)).toMatchObject({
    artists: [{ name: 'Amber' }, { name: 'Birch' }],
    albums: [
      {
        title: 'One',
        artists: ['Amber'],
        year: 1999,
        cover: 'Amber/One/Cover.PNG',
        tracks: [{ title: 'Dawn', track: 1, start: 0 }],
      },
      { title: 'Two', year: null, cover: null, tracks: [{ path: 'Birch/Two/1.mp3' }] },
    ],
    playlists: [{ name: 'Road', tracks: ['Amber/One/01 Dawn.mp3'], missing: 1 }],
    problems: [{ path: 'Birch/empty.mp3', message: 'the file is empty' }],
  });
});

test('prints for people, without a tag’s escape codes', async () => {
  const { status, out } = await scan(folder);
  expect(status).toBe(0);
  expect(out).toContain('Amber: One (1999)\n     1  Dawn  0:00\n');
  expect(out).toContain('2 tracks, 2 albums, 2 artists, 1 problem\n');
  expect(out).not.toContain('\x1b');
});

test('refuses a folder that is not there', async () => {
  expect(await scan(join(folder, 'nowhere'))).toMatchObject({
    status: 1,
    errors: expect.stringMatching(/nowhere: no such file/),
  });
});
