import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { classes } from '../text';
import styles from './cover.module.css';

/** Stands in for a cover where a thing has a kind but no picture. */
export function SymbolCover({ icon: Icon, className }: { icon: LucideIcon; className?: string }): ReactNode {
  return (
    <span className={classes(styles.cover, styles.symbol, className)}>
      <Icon size="30%" strokeWidth={1.5} />
    </span>
  );
}
