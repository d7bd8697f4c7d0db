import { type ReactNode, useContext, useEffect, useMemo, useRef } from 'react';
import { parseLyrics } from '../../tags/lrc';
import { ScrollerContext } from '../components/page';
import { player, usePlayer } from '../state/player';
import styles from './panels.module.css';

export function Lyrics({ text }: { text: string }): ReactNode {
  const lines = useMemo(() => parseLyrics(text), [text]);
  const sung = usePlayer((state) => lines.findLastIndex(({ time = Infinity }) => time <= state.seconds));
  const scroller = useContext(ScrollerContext);
  const list = useRef<HTMLOListElement>(null);

  useEffect(() => {
    const line = list.current?.children[sung];
    if (line instanceof HTMLElement) scroller?.scrollTo({ top: line.offsetTop - scroller.clientHeight / 3 });
  }, [sung, scroller]);

  if (lines[0]?.time === undefined) {
    return (
      <p className={styles.plainLyrics} dir="auto" tabIndex={0}>
        {lines.map((line) => line.text).join('\n')}
      </p>
    );
  }
  return (
    <ol ref={list} className={styles.lyrics}>
      {lines.map(({ time = 0, text: words }, index) => (
        <li key={index} aria-current={index === sung || undefined}>
          <button type="button" dir="auto" onClick={() => player.seek(time)}>
            {words || '♪'}
          </button>
        </li>
      ))}
    </ol>
  );
}
