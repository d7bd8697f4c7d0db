import { CircleCheck, Ellipsis, type LucideIcon, Play } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { Track } from '../../library/model';
import { IconButton } from '../components/button';
import { Cover } from '../components/cover';
import { SymbolCover } from '../components/symbol-cover';
import { trackMenu } from '../menus/track-menu';
import { anchorOf, type MenuAnchor, type MenuGroups, openMenu } from '../state/overlays';
import { playInOrder } from '../state/player';
import { classes } from '../text';
import styles from './card-grid.module.css';
import { handleListKey } from './list-keys';
import { SelectionBar } from './selection-bar';
import { useSelection } from './use-selection';
import { usePlacement, useVirtualRows } from './use-virtual-rows';

const CAPTION_HEIGHT = 68;
const PHONE_WIDTH = 560;

export interface Card {
  href: string;
  title: string;
  subtitle: string;
  coverId?: string;
  /** Shown instead of a cover. */
  icon?: LucideIcon;
  isRound?: boolean;
  tracks(): readonly Track[];
  extraMenu?: MenuGroups;
}

interface CardGridProps<Item> {
  label: string;
  items: readonly Item[];
  /** Called only for the items in view. */
  cardOf(item: Item): Card;
  mostRows?: number;
}

function layOut(width: number): { columns: number; gap: number; cardWidth: number } {
  const [gap, narrowest] = width < PHONE_WIDTH ? [16, 132] : [24, 160];
  const columns = Math.max(1, Math.floor((width + gap) / (narrowest + gap)));
  return { columns, gap, cardWidth: (width + gap) / columns - gap };
}

export function CardGrid<Item>({ label, items, cardOf, mostRows = Infinity }: CardGridProps<Item>): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [active, setActive] = useState({ index: 0, takesFocus: false });
  const selection = useSelection(items);
  const { top, width } = usePlacement(element);
  const { columns, gap, cardWidth } = layOut(width);
  const heightOf = useCallback(() => cardWidth + CAPTION_HEIGHT, [cardWidth]);
  const shownCount = Math.min(items.length, mostRows * columns);
  const activeIndex = Math.min(active.index, shownCount - 1);
  const count = width > 0 ? Math.ceil(shownCount / columns) : 0;
  const rows = useVirtualRows({ count, heightOf, top, overscan: 2, pinned: Math.floor(activeIndex / columns) });

  useEffect(() => {
    if (active.takesFocus) element?.querySelector<HTMLElement>('a[tabindex="0"]')?.focus();
  }, [active, element]);

  const tracksAt = (indexes: number[]): Track[] => [
    ...new Set(indexes.flatMap((index) => cardOf(items[index]).tracks())),
  ];

  function showMenu(index: number, anchor: MenuAnchor): void {
    const targets = selection.targetsOf(index);
    const card = cardOf(items[index]);
    const tracks = tracksAt(targets);
    openMenu(card.title, anchor, [
      [tracks.length > 0 && { label: 'Play', icon: Play, run: () => playInOrder(tracks) }],
      ...trackMenu(tracks),
      ...((targets.length === 1 && card.extraMenu) || []),
      [!selection.indexes.has(index) && { label: 'Select', icon: CircleCheck, run: () => selection.toggle(index) }],
    ]);
  }

  function renderCard(index: number, y: number): ReactNode {
    const { href, title, subtitle, coverId, icon, isRound, tracks } = cardOf(items[index]);
    const isSelected = selection.indexes.has(index);
    return (
      <li
        key={href}
        aria-posinset={index + 1}
        aria-setsize={items.length}
        className={classes(styles.card, isRound && styles.round, isSelected && styles.selected)}
        style={{ width: cardWidth, translate: `${(index % columns) * (cardWidth + gap)}px ${y}px` }}
        onContextMenu={(event) => showMenu(index, anchorOf(event))}
      >
        <a
          href={href}
          title={title}
          aria-description={isSelected ? `${subtitle}, selected` : subtitle}
          tabIndex={index === activeIndex ? 0 : -1}
          draggable={false}
          onFocus={() => setActive({ index, takesFocus: false })}
          onClick={(event) => selection.handleClick(index, event) && event.preventDefault()}
        >
          {icon ? (
            <SymbolCover icon={icon} className={styles.picture} />
          ) : (
            <Cover coverId={coverId} name={title} isRound={isRound} className={styles.picture} />
          )}
          <span className={classes('one-line', styles.title)} dir="auto">
            {title}
          </span>
        </a>
        <span className="one-line soft">{subtitle}</span>
        <span className={styles.buttons}>
          <IconButton
            icon={Ellipsis}
            label={`More for ${title}`}
            aria-haspopup="menu"
            tabIndex={-1}
            className={styles.more}
            onClick={(event) => showMenu(index, anchorOf(event))}
          />
          <IconButton
            icon={Play}
            label={`Listen to ${title}`}
            variant="primary"
            isFilled
            tabIndex={-1}
            onClick={() => playInOrder(tracks())}
          />
        </span>
      </li>
    );
  }

  return (
    <>
      <ul
        ref={setElement}
        aria-label={label}
        className={styles.grid}
        style={{ height: rows.getTotalSize() }}
        onKeyDown={(event) =>
          handleListKey(event, {
            count: shownCount,
            active: activeIndex,
            columns,
            selection,
            activate: (index) => setActive({ index, takesFocus: true }),
          })
        }
      >
        {rows.getVirtualItems().flatMap(({ index: row, start }) => {
          const length = Math.min(columns, items.length - row * columns);
          return Array.from({ length }, (_, column) => renderCard(row * columns + column, start - top));
        })}
      </ul>
      <SelectionBar selection={selection} onPlay={(indexes) => playInOrder(tracksAt(indexes))} onMenu={showMenu} />
    </>
  );
}
