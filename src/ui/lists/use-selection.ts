import { useState } from 'react';

const NOTHING: ReadonlySet<number> = new Set();

interface Modifiers {
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
}

export interface Selection {
  indexes: ReadonlySet<number>;
  toggle(index: number): void;
  /** Selects from the last toggled item, or else from `from`, to `index`. */
  extend(index: number, from?: number): void;
  selectAll(): void;
  clear(): void;
  /** Returns whether the click was about selecting. Once something is selected every click is, which serves touch. */
  handleClick(index: number, event: Modifiers): boolean;
  /** What an action on this item applies to, in order. */
  targetsOf(index: number): number[];
}

/** The selection holds indexes, so it is dropped when the list changes. */
export function useSelection(items: readonly unknown[]): Selection {
  const [state, setState] = useState({ items, indexes: NOTHING, anchor: -1 });
  const isCurrent =
    state.items === items || (state.indexes.size > 0 && [...state.indexes].every((i) => state.items[i] === items[i]));
  const { indexes, anchor } = isCurrent ? state : { indexes: NOTHING, anchor: -1 };

  function toggle(index: number): void {
    const toggled = new Set(indexes);
    if (!toggled.delete(index)) toggled.add(index);
    setState({ items, indexes: toggled, anchor: index });
  }

  function extend(index: number, from = index): void {
    const start = anchor < 0 ? from : anchor;
    const range = Array.from({ length: Math.abs(index - start) + 1 }, (_, i) => Math.min(start, index) + i);
    setState({ items, indexes: new Set(range), anchor: start });
  }

  return {
    indexes,
    toggle,
    extend,
    selectAll: () => setState({ items, indexes: new Set(items.keys()), anchor: 0 }),
    clear: () => setState({ items, indexes: NOTHING, anchor: -1 }),
    handleClick(index, { shiftKey, ctrlKey, metaKey }) {
      if (shiftKey) extend(index);
      else if (ctrlKey || metaKey || indexes.size > 0) toggle(index);
      else return false;
      return true;
    },
    targetsOf: (index) => (indexes.has(index) ? [...indexes].sort((a, b) => a - b) : [index]),
  };
}
