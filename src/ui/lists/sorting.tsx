import { ArrowDownWideNarrow, ArrowUpNarrowWide } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Album, AlbumOrder, Track, TrackOrder } from '../../library/model';
import { IconButton } from '../components/button';
import { useCatalogue } from '../state/library';
import { anchorOf, openMenu } from '../state/overlays';
import { saveSort, type Sort, usePreference } from '../state/preferences';

export interface Sorted<Item> {
  items: readonly Item[];
  /** Whether they are in the order in which they were given. */
  isAsGiven: boolean;
  sortButton: ReactNode;
}

type Labels<Order extends string> = Partial<Record<Order, string>>;

/** Orders in which people want the largest first. */
const DESCENDING_FIRST = ['added', 'size'];
const GIVEN: Sort<'given'> = { order: 'given', isDescending: false };
const TRACK_LABELS: Labels<TrackOrder> = {
  title: 'Title',
  artist: 'Artist',
  album: 'Album',
  year: 'Year',
  duration: 'Length',
  added: 'Date added',
};
const ALBUM_LABELS: Labels<AlbumOrder> = { artist: 'Artist', title: 'Title', year: 'Year', added: 'Date added' };

function SortButton({ view, sort, labels }: { view: string; sort: Sort; labels: Labels<string> }): ReactNode {
  const orders = Object.entries(labels).map(([order, label = '']) => ({
    label,
    isChosen: order === sort.order,
    run: () => saveSort(view, { order, isDescending: DESCENDING_FIRST.includes(order) }),
  }));
  const directions = [false, true].map((isDescending) => ({
    label: isDescending ? 'Descending' : 'Ascending',
    isChosen: isDescending === sort.isDescending,
    run: () => saveSort(view, { ...sort, isDescending }),
  }));
  return (
    <IconButton
      icon={sort.isDescending ? ArrowDownWideNarrow : ArrowUpNarrowWide}
      label={`Sort: ${labels[sort.order]}`}
      variant="plain"
      aria-haspopup="menu"
      onClick={(event) => openMenu('Sort', anchorOf(event), [orders, directions])}
    />
  );
}

/** Each view remembers its own sort. `givenLabel` names the order that the items come in, and hides its duplicate. */
function useSorted<Item, Order extends string>(
  view: string,
  given: readonly Item[],
  givenLabel: string,
  others: Labels<Order>,
  sortBy: (items: readonly Item[], order: Order, isDescending: boolean) => Item[],
): Sorted<Item> {
  const labels: Labels<string> = { given: givenLabel };
  for (const order in others) if (others[order] !== givenLabel) labels[order] = others[order];
  const stored = usePreference('sorts')[view];
  const sort = stored && stored.order in labels ? stored : GIVEN;
  const { order, isDescending } = sort;
  const items = useMemo(
    () => (order !== 'given' ? sortBy(given, order as Order, isDescending) : isDescending ? given.toReversed() : given),
    [given, order, isDescending, sortBy],
  );
  return { items, isAsGiven: items === given, sortButton: <SortButton view={view} sort={sort} labels={labels} /> };
}

export function useSortedTracks(view: string, tracks: readonly Track[], givenLabel: string): Sorted<Track> {
  const catalogue = useCatalogue();
  const sortBy = useMemo(() => catalogue.sortTracks.bind(catalogue), [catalogue]);
  return useSorted(view, tracks, givenLabel, TRACK_LABELS, sortBy);
}

export function useSortedAlbums(view: string, albums: readonly Album[], givenLabel: string): Sorted<Album> {
  const catalogue = useCatalogue();
  const sortBy = useMemo(() => catalogue.sortAlbums.bind(catalogue), [catalogue]);
  return useSorted(view, albums, givenLabel, ALBUM_LABELS, sortBy);
}

type Group = { tracks: readonly Track[]; trackCount?: number };

function sortBySize<Item extends Group>(items: readonly Item[], _order: 'size', isDescending: boolean): Item[] {
  const sizeOf = (item: Group): number => item.trackCount ?? item.tracks.length;
  return items.toSorted((a, b) => (isDescending ? -1 : 1) * (sizeOf(a) - sizeOf(b)));
}

/** For artists, genres, composers and folders, which come sorted by name. */
export function useSortedGroups<Item extends Group>(view: string, groups: readonly Item[]): Sorted<Item> {
  return useSorted<Item, 'size'>(view, groups, 'Name', { size: 'Number of songs' }, sortBySize);
}

function sortByName<Item extends { name: string }>(
  items: readonly Item[],
  _order: 'name',
  isDescending: boolean,
): Item[] {
  return items.toSorted((a, b) => (isDescending ? -1 : 1) * a.name.localeCompare(b.name, undefined, { numeric: true }));
}

export function useSortedNames<Item extends { name: string }>(
  view: string,
  items: readonly Item[],
  givenLabel: string,
): Sorted<Item> {
  return useSorted<Item, 'name'>(view, items, givenLabel, { name: 'Name' }, sortByName);
}
