import { type LucideIcon, Music2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Track } from '../../library/model';
import { Cover } from '../components/cover';
import { EmptyState } from '../components/empty-state';
import { Hero, Page } from '../components/page';
import { PlayButtons } from '../components/play-buttons';
import { SymbolCover } from '../components/symbol-cover';
import { useSortedTracks } from '../lists/sorting';
import { TrackList } from '../lists/track-list';
import { exportAction } from '../menus/playlist-menu';
import type { MenuGroups } from '../state/overlays';
import { joinFacts, summariseTracks } from '../text';

interface TracksPageProps {
  /** The name under which its sort is remembered. */
  view: string;
  kind: string;
  name: string;
  icon?: LucideIcon;
  note?: string;
  tracks: readonly Track[];
  /** Names the order of `tracks`. */
  order: string;
  emptyMessage: string;
  extraMenu?: MenuGroups;
  /** Offered only while the list is in its own order. */
  editing?: { onMove(from: number, to: number): void; onRemove(indexes: number[]): void };
}

export function firstCoverOf(tracks: readonly Track[]): string | undefined {
  return tracks.find((track) => track.coverId)?.coverId;
}

/** A playlist of any kind. */
export function TracksPage({
  view,
  kind,
  name,
  icon,
  note,
  tracks,
  order,
  emptyMessage,
  extraMenu = [],
  editing,
}: TracksPageProps): ReactNode {
  const { items, isAsGiven, sortButton } = useSortedTracks(view, tracks, order);
  return (
    <Page>
      <Hero
        kind={kind}
        title={name}
        picture={icon ? <SymbolCover icon={icon} /> : <Cover coverId={firstCoverOf(tracks)} name={name} />}
        facts={joinFacts(summariseTracks(tracks), note)}
      >
        <PlayButtons tracks={items} extraMenu={[[exportAction(name, () => items)], ...extraMenu]} />
        {sortButton}
      </Hero>
      {items.length > 0 ? (
        <TrackList label={name} tracks={items} {...(isAsGiven && editing)} />
      ) : (
        <EmptyState icon={Music2} title="No songs yet" message={emptyMessage} />
      )}
    </Page>
  );
}
