import { player } from '../state/player';

/** Starting music in one tab pauses it in the others. */
export function takeTurnsWithOtherTabs(): void {
  const channel = new BroadcastChannel('spindle-playback');
  channel.onmessage = () => player.setPlaying(false);
  player.store.subscribe((state, before) => {
    if (state.isPlaying && !before.isPlaying) channel.postMessage('playing');
  });
}
