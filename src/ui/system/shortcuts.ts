import { userData } from '../../library';
import { currentEntry } from '../../playback/queue';
import { cycleRepeat, toggleShuffle } from '../player/modes';
import { goBack, goTo, hrefOf, type RouteName } from '../routes';
import { openDialog } from '../state/overlays';
import { changeSound, player } from '../state/player';
import { preferences } from '../state/preferences';

const SEEK_SECONDS = 5;
const VOLUME_STEP = 0.05;

interface Shortcut {
  /** As in KeyboardEvent.key. */
  key: string;
  shownAs: string;
  description: string;
  run(): void;
}

function nudgeVolume(step: number): void {
  changeSound({ volume: Math.max(0, Math.min(1, player.state.sound.volume + step)), isMuted: false });
}

function toggleFavourite(): void {
  const id = currentEntry(player.state.queue)?.trackId;
  if (id) void userData.setFavourite([id], !userData.store.getState().stats.get(id)?.favouredAt);
}

function togglePage(route: RouteName): void {
  if (location.hash === hrefOf(route)) goBack();
  else goTo(route);
}

function search(): void {
  const field = document.querySelector<HTMLInputElement>('input[type=search]');
  if (field) field.select();
  else goTo('search');
}

export const SHORTCUTS: readonly Shortcut[] = [
  { key: ' ', shownAs: 'Space', description: 'Play or pause', run: () => player.toggle() },
  { key: 'n', shownAs: 'N', description: 'Next song', run: () => player.next() },
  { key: 'p', shownAs: 'P', description: 'Previous song', run: () => player.previous() },
  { key: 'ArrowRight', shownAs: '→', description: 'Forward 5 seconds', run: () => player.skipBy(SEEK_SECONDS) },
  { key: 'ArrowLeft', shownAs: '←', description: 'Back 5 seconds', run: () => player.skipBy(-SEEK_SECONDS) },
  { key: '+', shownAs: '+', description: 'Louder', run: () => nudgeVolume(VOLUME_STEP) },
  { key: '-', shownAs: '−', description: 'Quieter', run: () => nudgeVolume(-VOLUME_STEP) },
  { key: 'm', shownAs: 'M', description: 'Mute', run: () => changeSound({ isMuted: !player.state.sound.isMuted }) },
  { key: 's', shownAs: 'S', description: 'Shuffle', run: toggleShuffle },
  { key: 'r', shownAs: 'R', description: 'Repeat', run: cycleRepeat },
  { key: 'f', shownAs: 'F', description: 'Favourite the current song', run: toggleFavourite },
  { key: '/', shownAs: '/', description: 'Search', run: search },
  { key: 'q', shownAs: 'Q', description: 'Queue', run: () => togglePage('queue') },
  { key: 'v', shownAs: 'V', description: 'Now playing', run: () => togglePage('nowPlaying') },
  { key: '?', shownAs: '?', description: 'These shortcuts', run: () => openDialog({ kind: 'shortcuts' }) },
];

/** Whether the focused control has a use of its own for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  const isWithin = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (isWithin('input[type=text], input[type=search], select, [role=menu], [role=dialog], [role=alertdialog]'))
    return true;
  if (key === ' ') return isWithin('button, summary, input[type=checkbox]');
  return key.startsWith('Arrow') && isWithin('input, [role=tab]');
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
    const key = event.key === '=' ? '+' : event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const shortcut = SHORTCUTS.find((candidate) => candidate.key === key);
    if (!shortcut || !preferences.getState().hasShortcuts) return;
    event.preventDefault();
    shortcut.run();
  });
}
