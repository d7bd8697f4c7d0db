import type { UserData } from '../api';
import { compareText } from '../collections';
import { randomId } from '../ids';
import type { Playlist } from '../model';
import type { SharedTable } from '../storage/shared-table';
import { type EntryMark, marksOf, moveEntries, reinsertEntries, removeEntries } from './playlist-edits';

type PlaylistActions = Pick<UserData, Extract<keyof UserData, `${string}Playlist${string}`>>;

export function playlistsInOrder(table: SharedTable<Playlist>): Playlist[] {
  return [...table.rows.values()].sort((a, b) => a.position - b.position || compareText(a.id, b.id));
}

/** @param isInLibrary Entries whose track is absent are not shown, and stay where they are. */
export function playlistActions(
  table: SharedTable<Playlist>,
  isInLibrary: (trackId: string) => boolean,
): PlaylistActions {
  const edit = (id: string, change: (playlist: Playlist) => Partial<Playlist>): Promise<void> =>
    table.change(id, (playlist) => playlist && { ...playlist, ...change(playlist) });
  const shownEntries = (id: string): (EntryMark & { index: number })[] =>
    marksOf(table.rows.get(id)?.trackIds ?? [])
      .map((mark, index) => ({ ...mark, index }))
      .filter(({ trackId }) => isInLibrary(trackId));

  return {
    createPlaylist(name, { trackIds = [], query } = {}) {
      const position = (playlistsInOrder(table).at(-1)?.position ?? 0) + 1;
      const playlist = { id: randomId(), name, trackIds: [...trackIds], query, position, createdAt: Date.now() };
      void table.change(playlist.id, () => playlist);
      return playlist.id;
    },
    renamePlaylist: (id, name) => edit(id, () => ({ name })),
    setPlaylistQuery: (id, query) => edit(id, () => ({ query })),
    async movePlaylist(id, toIndex) {
      const ids = playlistsInOrder(table).map((playlist) => playlist.id);
      if (!ids.includes(id)) return;
      const order = ids.filter((other) => other !== id).toSpliced(Math.max(0, toIndex), 0, id);
      await table.changeMany(
        order.map((key, index) => [key, (playlist) => playlist && { ...playlist, position: index + 1 }]),
      );
    },
    deletePlaylist(id) {
      let deleted = table.rows.get(id);
      void table.change(id, (stored) => void (deleted = stored ?? deleted));
      return () => void table.change(id, (stored) => stored ?? deleted);
    },
    addToPlaylist: (id, added) => edit(id, ({ trackIds }) => ({ trackIds: [...trackIds, ...added] })),
    removeFromPlaylist(id, indexes) {
      const shown = shownEntries(id);
      const marks = indexes.flatMap((index) => shown[index] ?? []);
      void edit(id, ({ trackIds }) => ({ trackIds: removeEntries(trackIds, marks) }));
      const removed = new Map(marks.map(({ index, trackId }) => [index, trackId]));
      return () => void edit(id, ({ trackIds }) => ({ trackIds: reinsertEntries(trackIds, removed) }));
    },
    moveInPlaylist(id, indexes, beforeIndex) {
      const shown = shownEntries(id);
      const marks = indexes.flatMap((index) => shown[index] ?? []);
      return edit(id, ({ trackIds }) => ({ trackIds: moveEntries(trackIds, marks, shown[beforeIndex]) }));
    },
  };
}
