import { type ReactNode, useMemo } from 'react';
import { library, userData } from '../../library';
import type { Playlist } from '../../library/model';
import { playlistMenu } from '../menus/playlist-menu';
import { useCatalogue, useLibrary, useUserData } from '../state/library';
import { offerUndo } from '../state/toasts';
import { countOf } from '../text';
import { NotFoundPage } from './plain';
import { TracksPage } from './tracks-page';

function missingNote(count: number): string | undefined {
  return count > 0 ? `${count.toLocaleString('en')} not in the library` : undefined;
}

function PlaylistView({ playlist }: { playlist: Playlist }): ReactNode {
  const { id, name, query, trackIds } = playlist;
  const catalogue = useCatalogue();
  const tracks = useMemo(() => catalogue && library.playlistTracks(playlist), [catalogue, playlist]);
  const shared = { view: `playlist-${id}`, name, tracks, extraMenu: playlistMenu(playlist) };
  if (query !== undefined) {
    return (
      <TracksPage
        {...shared}
        kind="Live playlist"
        note={`Matches “${query}”`}
        order="Best match"
        emptyMessage="Songs that match the search will appear here by themselves."
      />
    );
  }
  return (
    <TracksPage
      {...shared}
      kind="Playlist"
      note={missingNote(trackIds.length - tracks.length)}
      order="Playlist order"
      emptyMessage="Choose “Add to playlist” in the menu of any song or album."
      editing={{
        onMove: (from, to) => void userData.moveInPlaylist(id, [from], to > from ? to + 1 : to),
        onRemove: (indexes) =>
          offerUndo(`${countOf(indexes.length, 'song')} removed.`, userData.removeFromPlaylist(id, indexes)),
      }}
    />
  );
}

export function PlaylistPage({ id }: { id: string }): ReactNode {
  const playlist = useUserData((state) => state.playlists.find((candidate) => candidate.id === id));
  return playlist ? <PlaylistView playlist={playlist} /> : <NotFoundPage />;
}

export function FilePlaylistPage({ id }: { id: string }): ReactNode {
  const playlist = useLibrary((state) => state.catalogue.playlist(id));
  if (!playlist) return <NotFoundPage />;
  const { name, tracks, missingCount } = playlist;
  return (
    <TracksPage
      view="playlist-file"
      kind="Playlist file"
      name={name}
      tracks={tracks}
      note={missingNote(missingCount)}
      order="Playlist order"
      emptyMessage="None of the files that it names is in your library."
    />
  );
}
