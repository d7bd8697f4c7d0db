import { Ellipsis, Play, Shuffle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Track } from '../../library/model';
import { trackMenu } from '../menus/track-menu';
import { anchorOf, type MenuGroups, openMenu } from '../state/overlays';
import { playInOrder, playShuffled } from '../state/player';
import { Button, IconButton } from './button';

/** @param props.extraMenu Added to the menu that any set of tracks has. */
export function PlayButtons({
  tracks,
  extraMenu = [],
}: {
  tracks: readonly Track[];
  extraMenu?: MenuGroups;
}): ReactNode {
  const isEmpty = tracks.length === 0;
  return (
    <>
      <Button variant="primary" icon={Play} isFilled disabled={isEmpty} onClick={() => playInOrder(tracks)}>
        Play
      </Button>
      <Button icon={Shuffle} disabled={isEmpty} onClick={() => playShuffled(tracks)}>
        Shuffle
      </Button>
      <IconButton
        icon={Ellipsis}
        label="More"
        variant="plain"
        aria-haspopup="menu"
        disabled={isEmpty && extraMenu.length === 0}
        onClick={(event) => openMenu('More', anchorOf(event), [...trackMenu(tracks), ...extraMenu])}
      />
    </>
  );
}
