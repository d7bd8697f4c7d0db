import { defaultRangeExtractor, type Range, useVirtualizer, type Virtualizer } from '@tanstack/react-virtual';
import { useCallback, useContext, useEffect, useLayoutEffect, useState } from 'react';
import { ScrollerContext } from '../components/page';

export interface Placement {
  /** From the top of the scrolled content. */
  top: number;
  width: number;
}

/** Where a list lies in its scroller. Whatever is above it may change size at any time. */
export function usePlacement(list: HTMLElement | null): Placement {
  const scroller = useContext(ScrollerContext);
  const [placement, setPlacement] = useState<Placement>({ top: 0, width: 0 });
  useLayoutEffect(() => {
    if (!list || !scroller) return;
    const measure = (): void => {
      const top = Math.round(
        list.getBoundingClientRect().top - scroller.getBoundingClientRect().top + scroller.scrollTop,
      );
      const width = list.clientWidth;
      setPlacement((before) => (before.top === top && before.width === width ? before : { top, width }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    for (const element of [list, ...scroller.children]) observer.observe(element);
    return () => observer.disconnect();
  }, [list, scroller]);
  return placement;
}

interface RowOptions {
  count: number;
  /** Must keep its identity for as long as the heights stay the same. */
  heightOf(index: number): number;
  top: number;
  overscan: number;
  /** A row that stays in the page while out of view, because it has the focus. */
  pinned?: number;
}

export function useVirtualRows({
  count,
  heightOf,
  top,
  overscan,
  pinned = -1,
}: RowOptions): Virtualizer<HTMLElement, Element> {
  const scroller = useContext(ScrollerContext);
  const rangeExtractor = useCallback(
    (range: Range) => {
      const indexes = defaultRangeExtractor(range);
      return pinned < 0 || pinned >= range.count || indexes.includes(pinned)
        ? indexes
        : [...indexes, pinned].sort((a, b) => a - b);
    },
    [pinned],
  );
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller,
    estimateSize: heightOf,
    scrollMargin: top,
    overscan,
    rangeExtractor,
    // Otherwise a list that appears later would scroll the page back to the top.
    initialOffset: () => scroller?.scrollTop ?? 0,
  });
  useEffect(() => virtualizer.measure(), [virtualizer, heightOf]);
  return virtualizer;
}
