import { userData } from '../../library';
import type { PlayerState } from '../../playback/player-state';
import { currentEntry, restoreQueue, type SavedQueue, saveQueue } from '../../playback/queue';
import { player } from '../state/player';

const SAVE_INTERVAL_SECONDS = 2;

interface Place extends Pick<PlayerState, 'seconds' | 'shuffle' | 'repeat'> {
  index: number;
  trackId?: string;
}

// Apart, because the place changes all the time and the queue can be the whole library.
const storedQueue = userData.value<SavedQueue>('local:queue', { trackIds: [] });
const storedPlace = userData.value<Place>('local:place', { index: 0, seconds: 0, shuffle: 'off', repeat: 'off' });

function restore(): void {
  const { index, trackId, seconds, shuffle, repeat } = storedPlace.getState();
  const queue = restoreQueue(storedQueue.getState(), index);
  player.store.setState({ queue, shuffle, repeat, seconds: currentEntry(queue)?.trackId === trackId ? seconds : 0 });
}

function save(state: PlayerState, before: PlayerState): void {
  const { queue, seconds, shuffle, repeat, isPlaying } = state;
  // Another tab may have stored its own queue meanwhile; the one that plays is the one to come back to.
  if (queue.entries !== before.queue.entries || (isPlaying && !before.isPlaying))
    void storedQueue.set(saveQueue(queue));
  const hasMoved = isPlaying
    ? Math.abs(seconds - storedPlace.getState().seconds) >= SAVE_INTERVAL_SECONDS
    : seconds !== before.seconds;
  const hasChanged = (['queue', 'shuffle', 'repeat', 'isPlaying'] as const).some((key) => state[key] !== before[key]);
  if (hasMoved || hasChanged) {
    void storedPlace.set({ index: queue.index, trackId: currentEntry(queue)?.trackId, seconds, shuffle, repeat });
  }
}

/** Brings back the queue, the track and the position, and keeps them stored from then on. */
export async function rememberSession(): Promise<void> {
  await Promise.all([storedQueue.loaded, storedPlace.loaded]);
  if (player.state.queue.entries.length === 0) restore();
  player.store.subscribe(save);
}
