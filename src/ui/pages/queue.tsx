import { ListMusic, ListPlus, ListX } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Button } from '../components/button';
import { EmptyState } from '../components/empty-state';
import { Page, PageHeader } from '../components/page';
import { TrackList } from '../lists/track-list';
import { useCatalogue } from '../state/library';
import { openDialog } from '../state/overlays';
import { player, usePlayer } from '../state/player';
import { offerUndo } from '../state/toasts';
import { countOf } from '../text';

export function QueueList(): ReactNode {
  const catalogue = useCatalogue();
  const entries = usePlayer((state) => state.queue.entries);
  const index = usePlayer((state) => state.queue.index);
  // Entries whose tracks have left the library are not shown, so a row's number is not its place in the queue.
  const { tracks, places } = useMemo(() => {
    const present = [...entries.keys()].filter((place) => catalogue.track(entries[place].trackId));
    return { places: present, tracks: catalogue.tracksOf(present.map((place) => entries[place].trackId)) };
  }, [catalogue, entries]);

  function remove(rows: number[]): void {
    const undo = player.removeEntries(new Set(rows.map((row) => entries[places[row]].key)));
    offerUndo(`${countOf(rows.length, 'song')} removed from the queue.`, undo);
  }

  if (tracks.length === 0) {
    return (
      <EmptyState
        icon={ListMusic}
        title="The queue is empty"
        message="Play an album, or choose “Add to queue” on any song."
      />
    );
  }
  return (
    <TrackList
      label="Queue"
      tracks={tracks}
      currentIndex={places.indexOf(index)}
      onPlay={(row) => player.playEntry(places[row])}
      onMove={(from, to) => player.moveEntry(places[from], places[to])}
      onRemove={remove}
    />
  );
}

export function QueuePage(): ReactNode {
  const { entries, index } = usePlayer((state) => state.queue);
  const isEmpty = entries.length === 0;
  return (
    <Page>
      <PageHeader
        title="Queue"
        facts={!isEmpty && `${(index + 1).toLocaleString('en')} of ${countOf(entries.length, 'song')}`}
      >
        <Button
          icon={ListPlus}
          disabled={isEmpty}
          onClick={() => openDialog({ kind: 'add-to-playlist', trackIds: entries.map((entry) => entry.trackId) })}
        >
          Save
        </Button>
        <Button icon={ListX} disabled={isEmpty} onClick={() => offerUndo('Queue cleared.', player.clearQueue())}>
          Clear
        </Button>
      </PageHeader>
      <QueueList />
    </Page>
  );
}
