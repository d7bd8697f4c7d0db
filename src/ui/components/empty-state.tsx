import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './empty-state.module.css';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  message: ReactNode;
  /** Set where it is all that the page shows. */
  isWholePage?: boolean;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, message, isWholePage, children }: EmptyStateProps): ReactNode {
  const Heading = isWholePage ? 'h1' : 'h2';
  return (
    <div className={styles.empty}>
      <span className={styles.badge}>
        <Icon size={26} />
      </span>
      <Heading>{title}</Heading>
      <p>{message}</p>
      {children}
    </div>
  );
}
