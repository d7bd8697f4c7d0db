import type { ReactNode } from 'react';
import { formatClock } from '../../io/clock';
import type { Chapter } from '../../tags/tag-block';
import { player, usePlayer } from '../state/player';
import styles from './panels.module.css';

export function Chapters({ chapters }: { chapters: Chapter[] }): ReactNode {
  const current = usePlayer((state) => chapters.findLastIndex(({ start }) => start <= state.seconds));
  return (
    <ol className={styles.chapters}>
      {chapters.map(({ title, start }, index) => (
        <li key={index} aria-current={index === current || undefined}>
          <button type="button" onClick={() => player.seek(start)}>
            <span dir="auto">{title || `Chapter ${index + 1}`}</span>
            <time className="soft">{formatClock(start)}</time>
          </button>
        </li>
      ))}
    </ol>
  );
}
