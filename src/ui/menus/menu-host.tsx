import { Menu } from '@base-ui/react/menu';
import { Check, ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useMemo } from 'react';
import { type MenuAction, type MenuRequest, type Submenu, useOverlays } from '../state/overlays';
import styles from './overlays.module.css';

function Item({ item }: { item: MenuAction | Submenu }): ReactNode {
  const { icon: Icon, label } = item;
  const content = (
    <>
      {Icon && <Icon size={17} />}
      <span className="one-line">{label}</span>
    </>
  );
  if ('items' in item) {
    return (
      <Menu.SubmenuRoot>
        <Menu.SubmenuTrigger className={styles.item}>
          {content}
          <ChevronRight size={16} />
        </Menu.SubmenuTrigger>
        <Menu.Portal>
          <Menu.Positioner className={styles.positioner} alignOffset={-6} collisionPadding={8}>
            <Menu.Popup className={styles.menu}>
              {item.items.map((inner) => (
                <Item key={inner.label} item={inner} />
              ))}
            </Menu.Popup>
          </Menu.Positioner>
        </Menu.Portal>
      </Menu.SubmenuRoot>
    );
  }
  const choice = item.isChosen !== undefined && { role: 'menuitemradio', 'aria-checked': item.isChosen };
  return (
    <Menu.Item className={styles.item} onClick={item.run} {...choice}>
      {content}
      {item.isChosen && <Check size={16} />}
    </Menu.Item>
  );
}

export default function MenuHost({ request }: { request: MenuRequest }): ReactNode {
  const { label, anchor, opener } = request;
  const groups = request.groups.map((group) => group.filter((item) => !!item)).filter((group) => group.length > 0);
  // A row of a virtual list may be gone by the time the menu is placed, so its place is taken now.
  const place = useMemo(() => {
    const rectangle = anchor instanceof Element ? anchor.getBoundingClientRect() : DOMRect.fromRect(anchor);
    return { getBoundingClientRect: () => rectangle };
  }, [anchor]);

  function close(): void {
    useOverlays.setState({ menu: undefined });
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  }

  return (
    <Menu.Root open onOpenChange={(_, { reason }) => reason !== 'sibling-open' && close()}>
      <Menu.Portal>
        <Menu.Positioner
          className={styles.positioner}
          anchor={place}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          collisionAvoidance={{ side: 'shift', align: 'shift' }}
        >
          <Menu.Popup className={styles.menu} aria-label={label} finalFocus={false}>
            {groups.map((group, index) => (
              <Fragment key={index}>
                {index > 0 && <Menu.Separator className={styles.separator} />}
                {group.map((item) => (
                  <Item key={item.label} item={item} />
                ))}
              </Fragment>
            ))}
          </Menu.Popup>
        </Menu.Positioner>
      </Menu.Portal>
    </Menu.Root>
  );
}
