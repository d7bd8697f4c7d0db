import type { ReactNode } from 'react';
import type { Artist, Category } from '../../library/model';
import { Cover } from '../components/cover';
import { Hero, Page, Section } from '../components/page';
import { PlayButtons } from '../components/play-buttons';
import { CardGrid } from '../lists/card-grid';
import { albumCard, ownAlbumCard } from '../lists/cards';
import { useSortedAlbums, useSortedTracks } from '../lists/sorting';
import { TrackList } from '../lists/track-list';
import { useLibrary } from '../state/library';
import { countOf, joinFacts, summariseTracks } from '../text';
import { NotFoundPage } from './plain';

type Kind = 'Artist' | 'Genre' | 'Composer';

function CategoryView({ kind, category }: { kind: Kind; category: Category | Artist }): ReactNode {
  const { name, coverId } = category;
  const isArtist = 'appearances' in category;
  const albums = useSortedAlbums(`${kind}-albums`, category.albums, isArtist ? 'Year' : 'Artist');
  const tracks = useSortedTracks(`${kind}-songs`, category.tracks, 'Album');
  return (
    <Page>
      <Hero
        kind={kind}
        title={name}
        picture={<Cover coverId={coverId} name={name} isRound={kind !== 'Genre'} />}
        facts={joinFacts(
          albums.items.length > 0 && countOf(albums.items.length, 'album'),
          summariseTracks(tracks.items),
        )}
      >
        <PlayButtons tracks={tracks.items} />
      </Hero>
      {albums.items.length > 0 && (
        <Section title="Albums" actions={albums.sortButton}>
          <CardGrid label="Albums" items={albums.items} cardOf={isArtist ? ownAlbumCard : albumCard} />
        </Section>
      )}
      {isArtist && category.appearances.length > 0 && (
        <Section title="Appears on">
          <CardGrid label="Appears on" items={category.appearances} cardOf={albumCard} />
        </Section>
      )}
      <Section title="Songs" actions={tracks.sortButton}>
        <TrackList label="Songs" tracks={tracks.items} />
      </Section>
    </Page>
  );
}

function CategoryPage({ kind, id }: { kind: Kind; id: string }): ReactNode {
  const category = useLibrary((state) => state.catalogue[kind.toLowerCase() as Lowercase<Kind>](id));
  return category ? <CategoryView kind={kind} category={category} /> : <NotFoundPage />;
}

export const ArtistPage = ({ id }: { id: string }): ReactNode => <CategoryPage kind="Artist" id={id} />;
export const GenrePage = ({ id }: { id: string }): ReactNode => <CategoryPage kind="Genre" id={id} />;
export const ComposerPage = ({ id }: { id: string }): ReactNode => <CategoryPage kind="Composer" id={id} />;
