import { ListPlus, Search, SearchX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { library } from '../../library';
import type { SearchResults } from '../../library/model';
import { Button } from '../components/button';
import { EmptyState } from '../components/empty-state';
import { Page, Section } from '../components/page';
import { type Card, CardGrid } from '../lists/card-grid';
import { albumCard, artistCard } from '../lists/cards';
import { useSortedTracks } from '../lists/sorting';
import { TrackList } from '../lists/track-list';
import { askForNewPlaylist } from '../menus/playlist-menu';
import { hrefOf } from '../routes';
import { useCatalogue } from '../state/library';
import { countOf, joinFacts } from '../text';
import styles from './search.module.css';

const EXAMPLES = ['genre:jazz', 'year:1970-1979', 'format:flac'];

/** The query lives in the address, so that going back from a result finds it again. */
function queryInAddress(): string {
  const encoded = location.hash.slice(hrefOf('search').length + 1);
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

function CardSection<Item>({
  title,
  items,
  cardOf,
}: {
  title: string;
  items: Item[];
  cardOf(item: Item): Card;
}): ReactNode {
  const [isExpanded, setIsExpanded] = useState(false);
  if (items.length === 0) return null;
  const toggle = items.length > 2 && (
    <Button variant="quiet" aria-expanded={isExpanded} onClick={() => setIsExpanded(!isExpanded)}>
      {isExpanded ? 'Show fewer' : `Show all ${items.length.toLocaleString('en')}`}
    </Button>
  );
  return (
    <Section title={title} actions={toggle}>
      <CardGrid label={title} items={items} cardOf={cardOf} mostRows={isExpanded ? undefined : 1} />
    </Section>
  );
}

function Results({
  query,
  results: { artists, albums, tracks },
}: {
  query: string;
  results: SearchResults;
}): ReactNode {
  const { items, sortButton } = useSortedTracks('search', tracks, 'Best match');
  if (artists.length + albums.length + tracks.length === 0) {
    return <EmptyState icon={SearchX} title="Nothing found" message={`No artist, album or song matches “${query}”.`} />;
  }
  return (
    <>
      <p className="visually-hidden" role="status">
        {joinFacts(countOf(artists.length, 'artist'), countOf(albums.length, 'album'), countOf(tracks.length, 'song'))}
      </p>
      <CardSection title="Artists" items={artists} cardOf={artistCard} />
      <CardSection title="Albums" items={albums} cardOf={albumCard} />
      {tracks.length > 0 && (
        <Section
          title="Songs"
          actions={
            <div className={styles.actions}>
              <Button icon={ListPlus} onClick={() => askForNewPlaylist({ query })}>
                Save as playlist
              </Button>
              {sortButton}
            </div>
          }
        >
          <TrackList label="Songs" tracks={items} />
        </Section>
      )}
    </>
  );
}

export function SearchPage(): ReactNode {
  const [text, setText] = useState(queryInAddress);
  const query = useDeferredValue(text.trim());
  const catalogue = useCatalogue();
  const results = useMemo(() => (query && catalogue ? library.search(query) : undefined), [query, catalogue]);

  useEffect(() => {
    const followAddress = (): void => setText(queryInAddress());
    addEventListener('hashchange', followAddress);
    return () => removeEventListener('hashchange', followAddress);
  }, []);

  function type(typed: string): void {
    setText(typed);
    history.replaceState(history.state, '', hrefOf('search', typed));
  }

  return (
    <Page>
      <h1 className="visually-hidden">Search</h1>
      <search className={styles.field}>
        <Search size={20} />
        <input
          type="search"
          aria-label="Search"
          placeholder="Artists, albums and songs"
          dir="auto"
          autoFocus={text === ''}
          spellCheck={false}
          value={text}
          onChange={(event) => type(event.target.value)}
        />
      </search>
      {results ? (
        <Results query={query} results={results} />
      ) : (
        <EmptyState
          icon={Search}
          title="Search your library"
          message="Type any part of a name, and narrow it down with filters."
        >
          <div className={styles.actions}>
            {EXAMPLES.map((example) => (
              <Button key={example} onClick={() => type(example)}>
                {example}
              </Button>
            ))}
          </div>
        </EmptyState>
      )}
    </Page>
  );
}
