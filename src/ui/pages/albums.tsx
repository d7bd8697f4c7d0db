import { Shuffle } from 'lucide-react';
import type { ReactNode } from 'react';
import { library } from '../../library';
import { IconButton } from '../components/button';
import { Page, PageHeader } from '../components/page';
import { CardGrid } from '../lists/card-grid';
import { albumCard } from '../lists/cards';
import { useSortedAlbums } from '../lists/sorting';
import { idsOf, useLibrary } from '../state/library';
import { player } from '../state/player';
import { countOf } from '../text';

async function shuffleAlbums(): Promise<void> {
  player.playTracks(idsOf((await library.whenReady()).tracks), undefined, 'albums');
}

export function AlbumsPage(): ReactNode {
  const albums = useLibrary((state) => state.catalogue.albums);
  const albumCount = useLibrary((state) => state.albumCount);
  const { items, sortButton } = useSortedAlbums('albums', albums, 'Artist');
  return (
    <Page>
      <PageHeader title="Albums" facts={countOf(albumCount, 'album')}>
        <IconButton icon={Shuffle} label="Shuffle albums" variant="plain" onClick={() => void shuffleAlbums()} />
        {sortButton}
      </PageHeader>
      <CardGrid label="Albums" items={items} cardOf={albumCard} />
    </Page>
  );
}
