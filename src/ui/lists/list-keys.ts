import type { KeyboardEvent } from 'react';
import type { Selection } from './use-selection';

const PAGE_ROWS = 10;

export const LIST_KEYS: readonly { shownAs: string; description: string }[] = [
  { shownAs: '↑ ↓', description: 'Move; with Shift, select' },
  { shownAs: 'Enter', description: 'Play' },
  { shownAs: 'X', description: 'Select or deselect' },
  { shownAs: 'Ctrl A', description: 'Select all' },
  { shownAs: 'Shift F10', description: 'Open the menu' },
  { shownAs: 'Alt ↑ ↓', description: 'Reorder the queue or a playlist' },
  { shownAs: 'Delete', description: 'Remove from the queue or a playlist' },
];

interface KeyedList {
  count: number;
  active: number;
  /** Items in a row. */
  columns: number;
  selection: Selection;
  activate(index: number): void;
  open?(index: number): void;
  move?(from: number, to: number): void;
  remove?(indexes: number[]): void;
}

function destinationOf(key: string, { active, count, columns }: KeyedList): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowDown: columns,
    ArrowUp: -columns,
    PageDown: PAGE_ROWS,
    PageUp: -PAGE_ROWS,
    Home: -count,
    End: count,
    ...(columns > 1 && { ArrowRight: 1, ArrowLeft: -1 }),
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(count - 1, active + step));
}

export function handleListKey(event: KeyboardEvent, list: KeyedList): void {
  const { active, selection } = list;
  const { key } = event;
  const hasControl = event.ctrlKey || event.metaKey;
  const destination = destinationOf(key, list);
  if (destination !== undefined && !(event.altKey && !list.move)) {
    if (event.altKey) list.move?.(active, destination);
    else if (event.shiftKey) selection.extend(destination, active);
    list.activate(destination);
  } else if (key === 'Enter' && list.open) list.open(active);
  else if (key === 'a' && hasControl) selection.selectAll();
  else if ((key === 'x' && !hasControl) || (key === ' ' && hasControl)) selection.toggle(active);
  else if (key === 'Escape' && selection.indexes.size > 0) selection.clear();
  else if ((key === 'Delete' || key === 'Backspace') && list.remove) list.remove(selection.targetsOf(active));
  else return;
  event.preventDefault();
}
