import type { ReactNode } from 'react';
import { Page, PageHeader } from '../components/page';
import { PlayButtons } from '../components/play-buttons';
import { useSortedTracks } from '../lists/sorting';
import { TrackList } from '../lists/track-list';
import { useLibrary } from '../state/library';
import { summariseTracks } from '../text';

export function SongsPage(): ReactNode {
  const songs = useLibrary((state) => state.catalogue.songs);
  const { items, sortButton } = useSortedTracks('songs', songs, 'Title');
  return (
    <Page>
      <PageHeader title="Songs" facts={summariseTracks(songs)}>
        <PlayButtons tracks={items} />
        {sortButton}
      </PageHeader>
      <TrackList label="Songs" tracks={items} />
    </Page>
  );
}
