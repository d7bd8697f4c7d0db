import { ArrowDown, ArrowUp, CircleCheck, Trash2 } from 'lucide-react';
import { type MouseEvent, type ReactNode, useCallback, useEffect, useId, useState } from 'react';
import type { Track } from '../../library/model';
import { currentEntry } from '../../playback/queue';
import { trackMenu } from '../menus/track-menu';
import { idsOf } from '../state/library';
import { anchorOf, type MenuAnchor, openMenu } from '../state/overlays';
import { player, playInOrder, usePlayer } from '../state/player';
import { classes } from '../text';
import { handleListKey } from './list-keys';
import { SelectionBar } from './selection-bar';
import styles from './track-list.module.css';
import { TrackRow } from './track-row';
import { dragShift, useRowDrag } from './use-row-drag';
import { useSelection } from './use-selection';
import { usePlacement, useVirtualRows } from './use-virtual-rows';

const ROW_HEIGHT = 56;
const DISC_HEADING_HEIGHT = 48;

interface TrackListProps {
  label: string;
  tracks: readonly Track[];
  /** Shows numbers and discs instead of covers, and only the credits that differ from the album's. */
  album?: { credit: string; discCount: number };
  /** The playing row, where the track alone does not tell. The list opens there. */
  currentIndex?: number;
  onPlay?(index: number): void;
  onMove?(from: number, to: number): void;
  onRemove?(indexes: number[]): void;
}

export function TrackList({ label, tracks, album, currentIndex, onPlay, onMove, onRemove }: TrackListProps): ReactNode {
  const id = useId();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [openingIndex] = useState(currentIndex ?? 0);
  const [wantedActive, setActive] = useState(openingIndex);
  const active = Math.max(0, Math.min(wantedActive, tracks.length - 1));
  const playingId = usePlayer((state) => currentEntry(state.queue)?.trackId);
  const selection = useSelection(tracks);
  const [drag, beginDrag] = useRowDrag({ count: tracks.length, rowHeight: ROW_HEIGHT, onMove });

  const hasDiscs = (album?.discCount ?? 1) > 1;
  const heightOf = useCallback(
    (index: number) =>
      ROW_HEIGHT + (hasDiscs && tracks[index].disc !== tracks[index - 1]?.disc ? DISC_HEADING_HEIGHT : 0),
    [hasDiscs, tracks],
  );
  const { top, width } = usePlacement(element);
  const rows = useVirtualRows({
    count: tracks.length,
    heightOf: hasDiscs ? heightOf : evenHeight,
    top,
    overscan: 8,
    pinned: active,
  });
  const isPlaced = width > 0;
  useEffect(() => {
    if (isPlaced && openingIndex > 0) rows.scrollToIndex(openingIndex, { align: 'center' });
  }, [isPlaced, openingIndex, rows]);

  const play = onPlay ?? ((index: number) => player.playTracks(idsOf(tracks), index));
  const tracksAt = (indexes: number[]): Track[] => indexes.map((index) => tracks[index]);

  function activate(index: number): void {
    setActive(index);
    rows.scrollToIndex(index);
  }

  function showMenu(index: number, anchor: MenuAnchor): void {
    const targets = selection.targetsOf(index);
    const canMove = onMove && targets.length === 1;
    setActive(index);
    openMenu('Song', anchor, [
      ...trackMenu(tracksAt(targets)),
      [
        !selection.indexes.has(index) && { label: 'Select', icon: CircleCheck, run: () => selection.toggle(index) },
        canMove && index > 0 && { label: 'Move up', icon: ArrowUp, run: () => onMove(index, index - 1) },
        canMove &&
          index < tracks.length - 1 && { label: 'Move down', icon: ArrowDown, run: () => onMove(index, index + 1) },
        onRemove && { label: 'Remove', icon: Trash2, run: () => onRemove(targets) },
      ],
    ]);
  }

  function onRowClick(index: number, event: MouseEvent): void {
    setActive(index);
    // The second click of a double click would start the song again.
    if (!selection.handleClick(index, event) && event.detail < 2) play(index);
  }

  return (
    <>
      <div
        ref={setElement}
        role="grid"
        aria-label={label}
        aria-multiselectable
        aria-rowcount={tracks.length}
        aria-activedescendant={isPlaced && tracks.length > 0 ? `${id}-${active}` : undefined}
        tabIndex={0}
        className={classes(styles.list, drag && styles.dragging)}
        style={{ height: rows.getTotalSize() }}
        onKeyDown={(event) =>
          handleListKey(event, {
            count: tracks.length,
            columns: 1,
            active,
            selection,
            activate,
            open: play,
            move: onMove,
            remove: onRemove,
          })
        }
        onContextMenu={(event) => {
          event.preventDefault();
          showMenu(active, document.getElementById(`${id}-${active}`) ?? event.currentTarget);
        }}
      >
        {rows.getVirtualItems().map(({ index, start, size }) => (
          <div
            key={index}
            role="row"
            id={`${id}-${index}`}
            aria-rowindex={index + 1}
            aria-selected={selection.indexes.has(index)}
            className={classes(styles.slot, index === active && styles.active, index === drag?.from && styles.carried)}
            style={{ height: size, translate: `0 ${start - top + dragShift(drag, index, ROW_HEIGHT)}px` }}
            onClick={(event) => onRowClick(index, event)}
            onContextMenu={(event) => showMenu(index, anchorOf(event))}
          >
            {size > ROW_HEIGHT && (
              <div role="rowheader" className={styles.disc} onClick={(event) => event.stopPropagation()}>
                Disc {tracks[index].disc ?? 1}
              </div>
            )}
            <TrackRow
              track={tracks[index]}
              albumCredit={album?.credit}
              isCurrent={currentIndex === undefined ? tracks[index].id === playingId : index === currentIndex}
              onMenu={(event) => showMenu(index, anchorOf(event))}
              onGrab={
                onMove &&
                ((event) => {
                  setActive(index);
                  beginDrag(index, event);
                })
              }
            />
          </div>
        ))}
      </div>
      <SelectionBar selection={selection} onPlay={(indexes) => playInOrder(tracksAt(indexes))} onMenu={showMenu} />
    </>
  );
}

function evenHeight(): number {
  return ROW_HEIGHT;
}
