import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { library, userData } from '../../library';
import type { FilePlaylist, Playlist } from '../../library/model';
import { Button } from '../components/button';
import { Page, PageHeader, Section } from '../components/page';
import { type Card, CardGrid } from '../lists/card-grid';
import { useSortedNames } from '../lists/sorting';
import { askForNewPlaylist, exportAction, playlistMenu } from '../menus/playlist-menu';
import { hrefOf } from '../routes';
import { currentCatalogue, useLibrary, useUserData } from '../state/library';
import { countOf } from '../text';
import { type Collection, COLLECTIONS } from './collections';
import { firstCoverOf } from './tracks-page';

function collectionCard({ route, name, icon, tracks }: Collection): Card {
  return {
    href: hrefOf(route),
    title: name,
    subtitle: 'Automatic',
    icon,
    tracks: () => tracks(currentCatalogue(), userData.store.getState()),
  };
}

function playlistCard(playlist: Playlist): Card {
  const { id, name, query, trackIds } = playlist;
  const tracks = (): ReturnType<Card['tracks']> => library.playlistTracks(playlist);
  return {
    href: hrefOf('playlists', id),
    title: name,
    subtitle: query === undefined ? countOf(trackIds.length, 'song') : 'Live playlist',
    coverId: firstCoverOf(currentCatalogue().tracksOf(trackIds.slice(0, 20))),
    tracks,
    extraMenu: [[exportAction(name, tracks)], ...playlistMenu(playlist)],
  };
}

function filePlaylistCard({ id, name, tracks }: FilePlaylist): Card {
  return {
    href: hrefOf('filePlaylists', id),
    title: name,
    subtitle: countOf(tracks.length, 'song'),
    coverId: firstCoverOf(tracks),
    tracks: () => tracks,
  };
}

export function PlaylistsPage(): ReactNode {
  const { items, sortButton } = useSortedNames(
    'playlists',
    useUserData((state) => state.playlists),
    'Your order',
  );
  const files = useLibrary((state) => state.catalogue.playlists);
  return (
    <Page>
      <PageHeader title="Playlists">
        <Button icon={Plus} onClick={() => askForNewPlaylist()}>
          New playlist
        </Button>
      </PageHeader>
      {items.length > 0 && (
        <Section title="Yours" actions={sortButton}>
          <CardGrid label="Your playlists" items={items} cardOf={playlistCard} />
        </Section>
      )}
      <Section title="From your listening">
        <CardGrid label="Automatic playlists" items={COLLECTIONS} cardOf={collectionCard} />
      </Section>
      {files.length > 0 && (
        <Section title="In your folders">
          <CardGrid label="Playlist files" items={files} cardOf={filePlaylistCard} />
        </Section>
      )}
    </Page>
  );
}
