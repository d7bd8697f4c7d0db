import type { ReactNode } from 'react';
import type { Album } from '../../library/model';
import { Cover } from '../components/cover';
import { Credits } from '../components/credits';
import { Hero, Page } from '../components/page';
import { PlayButtons } from '../components/play-buttons';
import { useSortedTracks } from '../lists/sorting';
import { TrackList } from '../lists/track-list';
import { useLibrary } from '../state/library';
import { joinFacts, summariseTracks } from '../text';
import { NotFoundPage } from './plain';

const MOST_NAMED = 3;

function few(names: string[]): string {
  return [...new Set(names)].slice(0, MOST_NAMED).join(', ');
}

function AlbumView({ album }: { album: Album }): ReactNode {
  const { title, credit, coverId, year, tracks, isKept } = album;
  const { items, isAsGiven, sortButton } = useSortedTracks('album', tracks, 'Album');
  const genres = few(tracks.flatMap((track) => track.genres));
  const codecs = few(tracks.map((track) => track.codec));
  return (
    <Page>
      <Hero
        kind="Album"
        title={title}
        picture={<Cover coverId={coverId} name={title} />}
        byline={<Credits credit={credit} artists={album.artists} />}
        facts={joinFacts(year, genres, summariseTracks(tracks), codecs, isKept && 'On this device')}
      >
        <PlayButtons tracks={items} />
        {sortButton}
      </Hero>
      <TrackList
        label={`Songs of ${title}`}
        tracks={items}
        album={{ credit, discCount: isAsGiven ? album.discCount : 1 }}
      />
    </Page>
  );
}

export function AlbumPage({ id }: { id: string }): ReactNode {
  const album = useLibrary((state) => state.catalogue.album(id));
  return album ? <AlbumView album={album} /> : <NotFoundPage />;
}
