import { AudioLines, CloudOff, Ellipsis, GripVertical } from 'lucide-react';
import type { MouseEvent, PointerEvent, ReactNode } from 'react';
import { formatClock } from '../../io/clock';
import type { Track } from '../../library/model';
import { IconButton } from '../components/button';
import { Cover } from '../components/cover';
import { FavouriteButton } from '../components/favourite-button';
import { useLibrary, useUserData } from '../state/library';
import { classes } from '../text';
import styles from './track-list.module.css';

interface TrackRowProps {
  track: Track;
  /** Set on an album's own page. */
  albumCredit?: string;
  isCurrent: boolean;
  onMenu(event: MouseEvent): void;
  onGrab?(event: PointerEvent): void;
}

/** Its buttons are out of the tab order: the list is one stop, and its menu offers the same by keyboard. */
export function TrackRow({ track, albumCredit, isCurrent, onMenu, onGrab }: TrackRowProps): ReactNode {
  const rating = useUserData((state) => state.stats.get(track.id)?.rating);
  const isOutOfReach = useLibrary(({ roots }) => {
    const status = roots.find((root) => root.id === track.rootId)?.status;
    return !track.isKept && (status === 'unavailable' || status === 'needs-relinking');
  });
  const isInAlbum = albumCredit !== undefined;
  const playingMark = isCurrent && <AudioLines size={18} role="img" aria-hidden={false} aria-label="Current song" />;

  return (
    <div role="gridcell" className={classes(styles.row, isCurrent && styles.current)}>
      {onGrab && (
        <span
          className={styles.grip}
          title="Drag to reorder"
          onPointerDown={onGrab}
          onClick={(event) => event.stopPropagation()}
        >
          <GripVertical size={17} />
        </span>
      )}
      {isInAlbum ? (
        <span className={styles.number}>{playingMark || track.track}</span>
      ) : (
        <span className={styles.thumbnail}>
          <Cover coverId={track.coverId} name={track.albumTitle} />
          {isCurrent && <span className={styles.mark}>{playingMark}</span>}
        </span>
      )}
      <span className={styles.names}>
        <span className={classes('one-line', styles.title)} dir="auto">
          {track.title}
        </span>
        {track.credit !== albumCredit && (
          <span className="one-line soft" dir="auto">
            {track.credit}
          </span>
        )}
      </span>
      {!isInAlbum && (
        <span className={classes('one-line soft', styles.album)} dir="auto">
          {track.albumTitle}
        </span>
      )}
      <span className={styles.marks}>
        {isOutOfReach && <CloudOff size={15} role="img" aria-hidden={false} aria-label="Unavailable" />}
        {rating && (
          <span role="img" aria-label={`Rated ${rating} of 5`}>
            ★{rating}
          </span>
        )}
      </span>
      <FavouriteButton trackId={track.id} tabIndex={-1} className={styles.favourite} />
      <span className={classes('soft', styles.length)}>{formatClock(Math.round(track.duration))}</span>
      <IconButton
        icon={Ellipsis}
        label={`More for ${track.title}`}
        aria-haspopup="menu"
        tabIndex={-1}
        className={styles.more}
        onClick={onMenu}
      />
    </div>
  );
}
