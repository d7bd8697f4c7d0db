import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './notice.module.css';

interface NoticeProps {
  icon: LucideIcon;
  message: string;
  /** Adds a progress bar. Without `done` it shows only that work goes on. */
  progress?: { label: string; done?: number; total: number };
  children?: ReactNode;
}

/** A strip under the page for something that lasts: work in progress, or trouble that waits for the user. */
export function Notice({ icon: Icon, message, progress, children }: NoticeProps): ReactNode {
  return (
    <div className={styles.notice} role={progress ? undefined : 'status'}>
      <Icon size={18} />
      <div className={styles.text}>
        <p>{message}</p>
        {progress && <progress aria-label={progress.label} value={progress.done} max={progress.total || 1} />}
      </div>
      {children}
    </div>
  );
}
