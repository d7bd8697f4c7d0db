import { describe, expect, test, vi } from 'vitest';
import { ReaderPool } from '../../src/library/scan/reader-pool';
import { albumFiles, mp3, MP3_FRAME_SECONDS, png } from '../support/music-files';
import { closeTabs, Disk, fakeWorker, openTab } from './fake-browser';

const ONE = albumFiles('Amber', 'One', ['Dawn', 'Noon']);
const TWO = albumFiles('Birch', 'Two', ['Dusk']);
const DAWN = 'Amber/One/01 Dawn.mp3';
const HIDDEN = albumFiles('R.E.D.', 'Three', ['Why?']);

async function withDisk(files = { ...ONE, ...TWO }) {
  const disk = new Disk(files);
  const tab = await openTab();
  await tab.pick(disk.handle());
  tab.reads.length = 0;
  return { disk, ...tab };
}

describe('adding', () => {
  test('reads music, skips clutter and names what is broken', async () => {
    const tab = await openTab();
    const extras = {
      'Amber/One/._01.mp3': 'x',
      'Amber/rip.log': 'x',
      'Amber/bad.mp3': '<html>',
      'Amber/One/cover.png': png(4, [9, 9, 9]),
      'Amber/One/folder.png': '<svg/>',
    };
    const outcome = await tab.library.addFiles(new Disk({ ...ONE, ...extras }).list());
    expect(outcome).toMatchObject({
      ok: true,
      tracks: [{ title: 'Dawn', coverId: expect.any(String) }, { title: 'Noon' }],
    });
    expect(tab.state()).toMatchObject({
      scan: undefined,
      problems: [{ path: 'Amber/bad.mp3' }],
      roots: [{ name: 'Music', status: 'ready', trackCount: 2 }],
    });
  });

  test('a folder without music leaves no root behind', async () => {
    const tab = await openTab();
    expect(await tab.pick(new Disk({ 'a.txt': 'x' }).handle())).toMatchObject({ ok: false, reason: 'no-music' });
    expect(tab.state().roots).toEqual([]);
  });

  test('the same folder, or one inside it, is not added twice', async () => {
    const { disk, pick, state, reads } = await withDisk();
    await pick(disk.handle());
    expect(await pick(disk.handle('Birch'))).toMatchObject({ tracks: [{ title: 'Dusk' }] });
    expect([state().roots.length, state().trackCount, reads]).toEqual([1, 3, []]);
  });

  test('a folder around a root takes its place, and its tracks keep their ids', async () => {
    const disk = new Disk({ ...ONE, ...TWO });
    const { pick, state, track } = await openTab();
    await pick(disk.handle('Amber'));
    const { id } = track('Dawn');
    await pick(disk.handle());
    expect([state().roots.length, state().trackCount, track('Dawn').id]).toEqual([1, 3, id]);
  });

  test('another folder of the same name is another root', async () => {
    const { library, state } = await openTab();
    await library.addFiles(new Disk(ONE).list());
    await library.addFiles(new Disk(TWO).list());
    expect(state().roots.map(({ trackCount }) => trackCount)).toEqual([2, 1]);
  });

  test('an opened file that is in the library plays as that track', async () => {
    const { disk, library, state, track } = await withDisk();
    expect(await library.addFileList([disk.files.get(DAWN)])).toMatchObject({ tracks: [{ id: track('Dawn').id }] });
    expect(state().roots).toHaveLength(1);
  });

  test('cancelling keeps what was read and removes nothing', async () => {
    const { disk, library, state } = await withDisk();
    disk.write(
      albumFiles(
        'Cedar',
        'Long',
        Array.from({ length: 300 }, (_, i) => `Part ${i}`),
      ),
    );
    const stop = library.store.subscribe(({ scan }) => scan?.found && library.cancelScan());
    expect(await library.rescan()).toMatchObject({ reason: 'cancelled' });
    stop();
    expect(state().trackCount).toBeGreaterThanOrEqual(3);
    expect(state().trackCount).toBeLessThan(303);
    await library.rescan();
    expect(state().trackCount).toBe(303);
  });
});

describe('rescanning', () => {
  test('reads only what changed, notices removals and keeps the other tracks’ objects', async () => {
    const { disk, library, reads, titles, track } = await withDisk();
    const before = track('Dawn');
    disk.files.delete('Birch/Two/01 Dusk.mp3');
    disk.write(albumFiles('Cedar', 'Four', ['Night']));
    await library.rescan();
    expect([titles(), reads]).toEqual([['Dawn', 'Noon', 'Night'], ['01 Night.mp3']]);
    expect(track('Dawn')).toBe(before);
  });

  const RETAGGED = mp3({ artist: 'Amber', album: 'One', title: 'Daybreak', recording: 'Amber One Dawn' });
  const CONVERTED = mp3({ artist: 'Amber', album: 'One', title: 'Dawn', recording: 'other', frames: 9 });
  test.each([
    ['moved and renamed', 'Dawn', (disk) => disk.move(DAWN, 'x/y.mp3')],
    ['retagged', 'Daybreak', (disk) => disk.write({ [DAWN]: RETAGGED })],
    ['moved and retagged', 'Daybreak', (disk) => (disk.files.delete(DAWN), disk.write({ 'x/y.mp3': RETAGGED }))],
    ['encoded again', 'Dawn', (disk) => (disk.files.delete(DAWN), disk.write({ 'x/y.mp3': CONVERTED }))],
  ])('a file that is %s keeps its id and date', async (_, title, change) => {
    const { disk, library, track, state } = await withDisk();
    const { id, addedAt } = track('Dawn');
    change(disk);
    await library.rescan();
    expect([track(title).id, track(title).addedAt, state().trackCount]).toEqual([id, addedAt, 3]);
  });

  test('a different song does not inherit a deleted one’s id', async () => {
    const { disk, library, track } = await withDisk();
    const { id } = track('Dawn');
    disk.write({ [DAWN]: mp3({ title: 'Other', frames: 20 }) });
    await library.rescan();
    expect(track('Other').id).not.toBe(id);
  });

  test('music copied to a new drive takes over the user’s data when the old root is removed', async () => {
    const { library, userData, pick, state, track } = await withDisk();
    const { id } = track('Dawn');
    await userData.setRating([id], 5);
    await pick(new Disk({ ...ONE, ...TWO }).handle());
    const copyId = state().catalogue.tracks.find((copy) => copy.title === 'Dawn' && copy.id !== id)!.id;
    await userData.recordPlay(copyId);
    await library.removeRoot(state().roots[0].id);
    expect([track('Dawn').id, state().catalogue.track(copyId)?.id, state().trackCount]).toEqual([id, id, 3]);
    expect([...userData.store.getState().stats]).toMatchObject([[id, { rating: 5, playCount: 1 }]]);
  });

  test.each([
    ['unplugged', (disk) => (disk.isPlugged = false)],
    ['an empty mount point', (disk) => disk.files.clear()],
  ])('a root that is %s is unavailable, not deleted', async (_, unplug) => {
    const { disk, library, state, track } = await withDisk();
    unplug(disk);
    expect(await library.rescan()).toMatchObject({ reason: 'unavailable' });
    expect(state()).toMatchObject({ trackCount: 3, roots: [{ status: 'unavailable' }] });
    expect(await library.getFiles(track('Dawn'))).toMatchObject({ reason: 'unavailable' });
  });

  test('a folder that cannot be listed keeps its tracks and is a problem until it can', async () => {
    const { disk, library, state } = await withDisk();
    disk.unlistable.add('Amber');
    await library.rescan();
    expect(state()).toMatchObject({ trackCount: 3, problems: [{ path: 'Amber' }] });
    disk.unlistable.clear();
    await library.rescan();
    expect(state().problems).toEqual([]);
  });

  test('hidden names are found through a file list, and outlast rescans of the handle', async () => {
    const { disk, library, state, titles, database } = await withDisk({ ...ONE, ...HIDDEN });
    expect([titles(), state().roots[0].mayHideFiles]).toEqual([['Dawn', 'Noon'], true]);
    await library.addFiles(disk.list());
    expect(state().roots).toMatchObject([{ mayHideFiles: false, trackCount: 3 }]);
    closeTabs();
    const later = await openTab(database);
    await later.library.rescan();
    expect(await later.library.getFiles(later.track('Why?'))).toMatchObject({ reason: 'needs-relinking' });
  });

  test('a new encoding re-reads only the files with legacy text', async () => {
    const { library, reads, titles } = await withDisk({
      ...TWO,
      'x/1.mp3': mp3({ artist: 'X', title: Buffer.of(0x43, 0x61, 0x66, 0xe9) }),
    });
    expect(titles()).toContain('Café');
    await library.setReadOptions({ legacyEncoding: 'windows-1251' });
    expect([titles(), reads]).toEqual([['Dusk', 'Cafй'], ['1.mp3']]);
  });

  test('ids survive a lost cache', async () => {
    const { database, track } = await withDisk();
    closeTabs();
    await database.put(
      'files',
      (await database.keys('files')).map((key) => [key, undefined]),
    );
    const later = await openTab(database);
    expect(later.titles()).toEqual([]);
    await later.library.rescan();
    expect(later.track('Noon').id).toBe(track('Noon').id);
  });
});

describe('after a restart', () => {
  test('permission is asked for only when a file is needed', async () => {
    const { disk, database } = await withDisk();
    closeTabs();
    disk.permission = 'prompt';
    const { library, state, track } = await openTab(database);
    expect(state()).toMatchObject({ trackCount: 3, roots: [{ status: 'needs-permission' }] });
    expect(await library.getFiles(track('Dawn'), false)).toMatchObject({ reason: 'needs-permission' });
    expect(await library.getFiles(track('Dawn'))).toMatchObject({ ok: true, file: disk.files.get(DAWN) });
    expect(state().roots[0].status).toBe('ready');
  });

  test('a root without a handle is relinked with no file read', async () => {
    const disk = new Disk(ONE);
    const first = await openTab();
    await first.library.addFiles(disk.list());
    closeTabs();
    const { library, state, track, reads } = await openTab(first.database);
    expect(await library.getFiles(track('Dawn'))).toMatchObject({ reason: 'needs-relinking' });
    await library.addFiles(disk.list());
    expect([state().roots, reads]).toMatchObject([[{ status: 'ready' }], []]);
    expect((await library.getFiles(track('Dawn'))).ok).toBe(true);
  });
});

test('another tab sees a scan and a removal', async () => {
  const first = await openTab();
  const second = await openTab(first.database);
  await first.pick(new Disk(ONE).handle());
  await vi.waitFor(() => expect(second.titles()).toEqual(['Dawn', 'Noon']), 10_000);
  await second.library.removeRoot(second.state().roots[0].id);
  await vi.waitFor(() => expect(first.state()).toMatchObject({ trackCount: 0, roots: [] }), 10_000);
});

test('details have the lyrics beside the file and the full cover', async () => {
  const cover = png(8, [1, 2, 3]);
  const { library, track } = await withDisk({
    ...ONE,
    'Amber/One/01 dawn.LRC': '[00:01.00]La',
    'Amber/One/cover.jpg': cover,
  });
  const details = await library.getDetails(track('Dawn'));
  expect(details).toMatchObject({
    lyrics: '[00:01.00]La',
    tags: { title: 'Dawn' },
    cover: { type: 'image/png', size: cover.length },
  });
});

test('a cue sheet cuts its file', async () => {
  const sheet =
    'FILE "i.wav" WAVE\nTRACK 01 AUDIO\nTITLE "A"\nINDEX 01 00:00:00\nTRACK 02 AUDIO\nTITLE "B"\nINDEX 01 00:01:00';
  const { track } = await withDisk({ 'i.mp3': mp3({ frames: 100 }), 'i.cue': sheet });
  expect([track('A').end, track('B').start]).toEqual([1, 1]);
  expect(track('B').duration).toBeCloseTo(100 * MP3_FRAME_SECONDS - 1, 1);
});

test.each(['dies', 'stalls'])('a reader that %s on one file is replaced, and only that file is lost', async (fate) => {
  function spawn() {
    let isStuck = false;
    const worker = fakeWorker({
      read(name) {
        isStuck ||= name === 'bad';
        if (isStuck && fate === 'dies') worker.onerror({ preventDefault: () => undefined });
        return isStuck ? new Promise(() => undefined) : name;
      },
    });
    return worker;
  }
  const pool = new ReaderPool({ spawn, size: 1, stallMs: fate === 'stalls' ? 500 : 60_000 });
  const results = await Promise.all(['a', 'bad', 'b', 'c'].map((name) => pool.run((reader) => reader.read(name))));
  expect(results).toEqual(['a', undefined, 'b', 'c']);
  expect(await pool.run((reader) => reader.read('d'))).toBe('d');
});
