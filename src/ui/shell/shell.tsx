import type { ReactNode } from 'react';
import { PlayerBar } from '../player/player-bar';
import { Rail, TabBar } from './navigation';
import { Notices } from './notices';
import { Pages } from './pages';
import styles from './shell.module.css';

export function Shell(): ReactNode {
  return (
    <div className={styles.shell}>
      <Rail />
      <main id="content" className={styles.main} tabIndex={-1}>
        <Pages />
        <Notices />
      </main>
      <PlayerBar />
      <TabBar />
    </div>
  );
}
