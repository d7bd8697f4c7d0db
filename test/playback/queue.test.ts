import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  currentEntry,
  EMPTY_QUEUE,
  enqueue,
  indexAfter,
  moveEntry,
  queueOf,
  removeEntries,
  restoreQueue,
  saveQueue,
  shuffleQueue,
} from '../../src/playback/queue';

const ids = (queue) => queue.entries.map((entry) => entry.trackId).join(' ');
const albumOf = (id) => id[0];
const ALBUMS = 'a1 a2 a3 b1 b2 c1 c2 d1';

test('tracks are queued after the current one or at the end', () => {
  const queue = queueOf(['a', 'b', 'c'], 1);
  expect(ids(enqueue(queue, ['x', 'y'], 'next'))).toBe('a b x y c');
  expect(ids(enqueue(queue, ['x'], 'last'))).toBe('a b c x');
  expect(enqueue(EMPTY_QUEUE, ['x'], 'next').index).toBe(0);
});

test('the current entry follows a move, and gives way to the next when removed', () => {
  const queue = queueOf(['a', 'b', 'c'], 1);
  expect(moveEntry(queue, 2, 0).index).toBe(2);
  const without = (...places) => removeEntries(queue, new Set(places.map((place) => queue.entries[place].key)));
  expect([without(0), without(1), without(1, 2), without(0, 1, 2)].map((rest) => currentEntry(rest)?.trackId)).toEqual([
    'b',
    'c',
    'a',
    undefined,
  ]);
});

test('only a repeating queue wraps round', () => {
  const queue = queueOf(['a', 'b']);
  expect([indexAfter(queue, 1, 1, 'off'), indexAfter(queue, 1, 1, 'all'), indexAfter(queue, 0, -1, 'all')]).toEqual([
    -1, 0, 1,
  ]);
});

test('shuffling keeps the current entry and every track, and is undone even after a restart', () => {
  fc.assert(
    fc.property(fc.nat(7), fc.constantFrom('tracks', 'albums'), (index, mode) => {
      const queue = queueOf(ALBUMS.split(' '), index);
      const shuffled = shuffleQueue(queue, mode, albumOf);
      expect(currentEntry(shuffled)).toBe(currentEntry(queue));
      expect(ids(shuffled).split(' ').sort().join(' ')).toBe(ALBUMS);
      if (mode === 'tracks') expect(shuffled.index).toBe(0);
      else for (const album of ['a1 a2 a3', 'b1 b2', 'c1 c2']) expect(ids(shuffled)).toContain(album);
      const restored = shuffleQueue(restoreQueue(saveQueue(shuffled), shuffled.index), 'off', albumOf);
      expect([ids(restored), restored.index]).toEqual([ALBUMS, index]);
    }),
  );
});

test('shuffling changes the order', () => {
  expect(ids(shuffleQueue(queueOf(ALBUMS.split(' ')), 'albums', albumOf, () => 0))).toBe('a1 a2 a3 c1 c2 d1 b1 b2');
});
