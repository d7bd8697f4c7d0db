import { ArrowLeft, ArrowRight, Download, Pencil, Search, Trash2 } from 'lucide-react';
import { library, userData } from '../../library';
import type { Playlist, Track } from '../../library/model';
import { goTo, hrefOf } from '../routes';
import { type MenuAction, type MenuGroups, openDialog } from '../state/overlays';
import { offerUndo } from '../state/toasts';
import { download } from '../system/download';

export function askForNewPlaylist(content?: { trackIds?: readonly string[]; query?: string }): void {
  openDialog({
    kind: 'text',
    title: content?.query ? 'New live playlist' : 'New playlist',
    label: 'Name',
    initial: content?.query ?? '',
    submitLabel: 'Create',
    onSubmit: (name) => goTo('playlists', userData.createPlaylist(name, content)),
  });
}

export function exportAction(name: string, tracks: () => readonly Track[]): MenuAction {
  function run(): void {
    const { fileName, text } = library.exportPlaylist(name, tracks());
    download(fileName, new Blob([text], { type: 'audio/x-mpegurl' }));
  }
  return { label: 'Export as M3U8', icon: Download, run };
}

function deletePlaylist({ id, name }: Playlist): void {
  if (location.hash === hrefOf('playlists', id)) location.replace(hrefOf('playlists'));
  offerUndo(`Deleted “${name}”.`, userData.deletePlaylist(id));
}

export function playlistMenu(playlist: Playlist): MenuGroups {
  const { id, name, query } = playlist;
  const { playlists } = userData.store.getState();
  const index = playlists.findIndex((other) => other.id === id);
  const edit = (title: string, label: string, initial: string, save: (text: string) => Promise<void>): void =>
    openDialog({ kind: 'text', title, label, initial, submitLabel: 'Save', onSubmit: (text) => void save(text) });
  return [
    [
      {
        label: 'Rename…',
        icon: Pencil,
        run: () => edit('Rename playlist', 'Name', name, (text) => userData.renamePlaylist(id, text)),
      },
      query !== undefined && {
        label: 'Edit search…',
        icon: Search,
        run: () => edit('Edit live playlist', 'Search', query, (text) => userData.setPlaylistQuery(id, text)),
      },
      index > 0 && { label: 'Move earlier', icon: ArrowLeft, run: () => void userData.movePlaylist(id, index - 1) },
      index < playlists.length - 1 && {
        label: 'Move later',
        icon: ArrowRight,
        run: () => void userData.movePlaylist(id, index + 1),
      },
      { label: 'Delete playlist', icon: Trash2, run: () => deletePlaylist(playlist) },
    ],
  ];
}
