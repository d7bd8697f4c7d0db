import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { formatClock } from '../../io/clock';
import { Slider } from '../components/slider';
import { player, usePlayer } from '../state/player';
import { classes } from '../text';
import styles from './seek-bar.module.css';

const KEY_STEPS: Partial<Record<string, number>> = { ArrowRight: 5, ArrowUp: 5, ArrowLeft: -5, ArrowDown: -5 };
/** Finer than a pixel of the bar, and no finer, so that a long track redraws rarely. */
const VISIBLE_STEPS = 1000;

export function useSeconds(duration: number): number {
  const step = Math.min(1, Math.max(0.1, duration / VISIBLE_STEPS));
  return usePlayer((state) => Math.min(duration, Math.floor(state.seconds / step + 1e-6) * step));
}

function seekByKey(event: KeyboardEvent): void {
  const step = KEY_STEPS[event.key];
  if (step === undefined) return;
  event.preventDefault();
  player.skipBy(step);
}

/** While dragged it only shows the place; the seek happens on release. */
export function SeekBar({
  duration,
  isStacked,
  className,
}: {
  duration: number;
  isStacked?: boolean;
  className?: string;
}): ReactNode {
  const playing = useSeconds(duration);
  const [dragged, setDragged] = useState<number>();
  const isHeld = useRef(false);
  const seconds = dragged ?? playing;
  const length = formatClock(Math.round(duration));

  function release(): void {
    isHeld.current = false;
    if (dragged !== undefined) player.seek(dragged);
    setDragged(undefined);
  }

  return (
    <div className={classes(styles.bar, isStacked && styles.stacked, className)}>
      <time>{formatClock(seconds)}</time>
      <Slider
        label="Seek"
        min={0}
        max={duration}
        step="any"
        value={seconds}
        valueText={`${formatClock(seconds)} of ${length}`}
        onChange={(value) => (isHeld.current ? setDragged(value) : player.seek(value))}
        onKeyDown={seekByKey}
        onPointerDown={() => (isHeld.current = true)}
        onPointerUp={release}
        onPointerCancel={release}
      />
      <time>{length}</time>
    </div>
  );
}
