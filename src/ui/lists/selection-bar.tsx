import { CheckCheck, Ellipsis, Play, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../components/button';
import { anchorOf, type MenuAnchor } from '../state/overlays';
import styles from './selection-bar.module.css';
import type { Selection } from './use-selection';

interface SelectionBarProps {
  selection: Selection;
  onPlay(indexes: number[]): void;
  onMenu(index: number, anchor: MenuAnchor): void;
}

export function SelectionBar({ selection, onPlay, onMenu }: SelectionBarProps): ReactNode {
  const [first] = selection.indexes;
  if (first === undefined) return null;
  function play(): void {
    onPlay(selection.targetsOf(first));
    selection.clear();
  }
  return (
    <div className={styles.bar} role="group" aria-label="Selection">
      <span role="status">{selection.indexes.size.toLocaleString('en')} selected</span>
      <IconButton icon={Play} label="Play selected" isFilled onClick={play} />
      <IconButton icon={CheckCheck} label="Select all" onClick={selection.selectAll} />
      <IconButton
        icon={Ellipsis}
        label="More for selected"
        aria-haspopup="menu"
        onClick={(event) => onMenu(first, anchorOf(event))}
      />
      <IconButton icon={X} label="Clear selection" onClick={selection.clear} />
    </div>
  );
}
