import { Pause, Play, Repeat, Repeat1, RotateCcw, RotateCw, Shuffle, SkipBack, SkipForward } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Track } from '../../library/model';
import { isLongTrack } from '../../playback/listening-log';
import { SKIP_BACK_SECONDS, SKIP_FORWARD_SECONDS } from '../../playback/media-session';
import { indexAfter, type ShuffleMode } from '../../playback/queue';
import { IconButton } from '../components/button';
import { anchorOf, openMenu } from '../state/overlays';
import { player, usePlayer } from '../state/player';
import { classes } from '../text';
import { cycleRepeat, REPEAT_LABELS, SHUFFLE_LABELS } from './modes';
import styles from './transport.module.css';

function PlayPauseButton(): ReactNode {
  const isPlaying = usePlayer((state) => state.isPlaying);
  const isLoading = usePlayer((state) => state.isLoading && state.isPlaying);
  return (
    <IconButton
      icon={isPlaying ? Pause : Play}
      label={isPlaying ? 'Pause' : 'Play'}
      variant="primary"
      isFilled
      aria-busy={isLoading}
      className={styles.play}
      onClick={() => player.toggle()}
    />
  );
}

function ShuffleButton({ className }: { className?: string }): ReactNode {
  const shuffle = usePlayer((state) => state.shuffle);
  const choices = Object.entries(SHUFFLE_LABELS).map(([mode, label]) => ({
    label,
    isChosen: mode === shuffle,
    run: () => player.setShuffle(mode as ShuffleMode),
  }));
  return (
    <IconButton
      icon={Shuffle}
      label={SHUFFLE_LABELS[shuffle]}
      isOn={shuffle !== 'off'}
      aria-haspopup="menu"
      className={classes(shuffle !== 'off' && styles.on, className)}
      onClick={(event) => openMenu('Shuffle', anchorOf(event), [choices])}
    />
  );
}

function RepeatButton({ className }: { className?: string }): ReactNode {
  const repeat = usePlayer((state) => state.repeat);
  return (
    <IconButton
      icon={repeat === 'one' ? Repeat1 : Repeat}
      label={REPEAT_LABELS[repeat]}
      isOn={repeat !== 'off'}
      className={classes(repeat !== 'off' && styles.on, className)}
      onClick={cycleRepeat}
    />
  );
}

/** In the player bar a phone has room only for play and next. */
export function Transport({ track, isLarge }: { track: Track; isLarge?: boolean }): ReactNode {
  const hasNext = usePlayer(({ queue, repeat }) => indexAfter(queue, queue.index, 1, repeat) >= 0);
  const isLong = isLongTrack({ duration: track.duration, fileName: track.path });
  const extra = isLarge ? undefined : 'desktop-only';
  return (
    <div className={classes(styles.transport, isLarge && styles.large)}>
      {isLong ? (
        <IconButton
          icon={RotateCcw}
          label={`Back ${SKIP_BACK_SECONDS} seconds`}
          className={extra}
          onClick={() => player.skipBy(-SKIP_BACK_SECONDS)}
        />
      ) : (
        <ShuffleButton className={extra} />
      )}
      <IconButton
        icon={SkipBack}
        label="Previous"
        isFilled
        className={classes(styles.skip, extra)}
        onClick={() => player.previous()}
      />
      <PlayPauseButton />
      <IconButton
        icon={SkipForward}
        label="Next"
        isFilled
        disabled={!hasNext}
        className={styles.skip}
        onClick={() => player.next()}
      />
      {isLong ? (
        <IconButton
          icon={RotateCw}
          label={`Forward ${SKIP_FORWARD_SECONDS} seconds`}
          className={extra}
          onClick={() => player.skipBy(SKIP_FORWARD_SECONDS)}
        />
      ) : (
        <RepeatButton className={extra} />
      )}
    </div>
  );
}
