import type { ReactNode } from 'react';
import { EmptyState } from '../components/empty-state';
import { Page, PageHeader } from '../components/page';
import { CardGrid } from '../lists/card-grid';
import { categoryCard } from '../lists/cards';
import { useSortedGroups } from '../lists/sorting';
import { DESTINATIONS } from '../shell/destinations';
import { useLibrary } from '../state/library';
import { countOf } from '../text';

function CategoriesPage({ route, noun }: { route: 'artists' | 'genres' | 'composers'; noun: string }): ReactNode {
  const categories = useLibrary((state) => state.catalogue[route]);
  const { items, sortButton } = useSortedGroups(route, categories);
  const { label, icon } = DESTINATIONS[route];
  return (
    <Page>
      <PageHeader title={label} facts={countOf(items.length, noun)}>
        {sortButton}
      </PageHeader>
      {items.length > 0 ? (
        <CardGrid label={label} items={items} cardOf={(category) => categoryCard(route, category)} />
      ) : (
        <EmptyState icon={icon} title={`No ${route} yet`} message={`None of your songs has its ${noun} in its tags.`} />
      )}
    </Page>
  );
}

export const ArtistsPage = (): ReactNode => <CategoriesPage route="artists" noun="artist" />;
export const GenresPage = (): ReactNode => <CategoriesPage route="genres" noun="genre" />;
export const ComposersPage = (): ReactNode => <CategoriesPage route="composers" noun="composer" />;
