import {
  Activity,
  Disc3,
  FileAudio,
  HardDriveDownload,
  HardDriveUpload,
  Heart,
  HeartOff,
  Info,
  ListEnd,
  ListPlus,
  ListStart,
  ShieldCheck,
  Star,
  UserRound,
  Wrench,
} from 'lucide-react';
import { library, userData } from '../../library';
import type { KeepTarget } from '../../library/api';
import type { Track } from '../../library/model';
import { goTo } from '../routes';
import { idsOf } from '../state/library';
import { type MenuAction, type MenuGroups, openDialog, type Submenu } from '../state/overlays';
import { player } from '../state/player';
import { offerUndo, showToast, succeeded } from '../state/toasts';
import { countOf } from '../text';
import { withUpkeep } from '../upkeep/resume';

function enqueue(ids: string[], where: 'next' | 'last'): void {
  player.enqueue(ids, where);
  showToast(`${countOf(ids.length, 'song')} ${where === 'next' ? 'will play next' : 'added to the queue'}.`);
}

export async function keepOnDevice(target: KeepTarget): Promise<void> {
  if (succeeded(await library.keep(target))) offerUndo('Kept on this device.', () => void library.unkeep(target));
}

function ratingMenu(ids: string[]): Submenu {
  const { stats } = userData.store.getState();
  const items = [5, 4, 3, 2, 1, 0].map((rating) => ({
    label: rating === 0 ? 'No rating' : countOf(rating, 'star'),
    isChosen: ids.every((id) => (stats.get(id)?.rating ?? 0) === rating),
    run: () => void userData.setRating(ids, rating),
  }));
  return { label: 'Rate', icon: Star, items };
}

function artistMenu({ artists }: Track): MenuAction | Submenu | undefined {
  const items = artists.map(({ id, name }) => ({ label: name, run: () => goTo('artists', id) }));
  const heading = { label: 'Go to artist', icon: UserRound };
  return items.length > 1 ? { ...heading, items } : items[0] && { ...items[0], ...heading };
}

function toolsMenu(tracks: readonly Track[]): Submenu {
  const items = [
    { label: 'Measure loudness', icon: Activity, run: () => withUpkeep(({ measure }) => measure(tracks)) },
    { label: 'Check for damage', icon: ShieldCheck, run: () => withUpkeep(({ verify }) => verify(tracks)) },
  ];
  const save = {
    label: 'Save as WAV…',
    icon: FileAudio,
    run: () => withUpkeep(({ saveAsWav }) => saveAsWav(tracks[0])),
  };
  return { label: 'Tools', icon: Wrench, items: tracks.length === 1 ? [save, ...items] : items };
}

/** What can be done with any set of tracks: a row, a selection, an album, an artist. */
export function trackMenu(tracks: readonly Track[]): MenuGroups {
  if (tracks.length === 0) return [];
  const ids = idsOf(tracks);
  const { stats } = userData.store.getState();
  const areFavourites = ids.every((id) => stats.get(id)?.favouredAt !== undefined);
  const only = tracks.length === 1 && tracks[0];
  return [
    [
      { label: 'Play next', icon: ListStart, run: () => enqueue(ids, 'next') },
      { label: 'Add to queue', icon: ListEnd, run: () => enqueue(ids, 'last') },
      { label: 'Add to playlist…', icon: ListPlus, run: () => openDialog({ kind: 'add-to-playlist', trackIds: ids }) },
    ],
    [
      {
        label: areFavourites ? 'Remove from favourites' : 'Add to favourites',
        icon: areFavourites ? HeartOff : Heart,
        run: () => void userData.setFavourite(ids, !areFavourites),
      },
      ratingMenu(ids),
    ],
    [
      only && { label: 'Go to album', icon: Disc3, run: () => goTo('albums', only.albumId) },
      only && artistMenu(only),
      only && { label: 'Details', icon: Info, run: () => openDialog({ kind: 'details', track: only }) },
    ],
    [
      tracks.every((track) => track.isKept)
        ? { label: 'Stop keeping on this device', icon: HardDriveUpload, run: () => void library.unkeep({ tracks }) }
        : { label: 'Keep on this device', icon: HardDriveDownload, run: () => void keepOnDevice({ tracks }) },
      toolsMenu(tracks),
    ],
  ];
}
