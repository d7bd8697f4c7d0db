import type { RepeatMode, ShuffleMode } from '../../playback/queue';
import { player } from '../state/player';

export const SHUFFLE_LABELS: Record<ShuffleMode, string> = {
  off: 'Shuffle off',
  tracks: 'Shuffle songs',
  albums: 'Shuffle albums',
};
export const REPEAT_LABELS: Record<RepeatMode, string> = { off: 'Repeat off', all: 'Repeat all', one: 'Repeat one' };

const NEXT_REPEAT: Record<RepeatMode, RepeatMode> = { off: 'all', all: 'one', one: 'off' };

export function toggleShuffle(): void {
  player.setShuffle(player.state.shuffle === 'off' ? 'tracks' : 'off');
}

export function cycleRepeat(): void {
  player.setRepeat(NEXT_REPEAT[player.state.repeat]);
}
