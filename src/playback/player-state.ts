import { EMPTY_QUEUE, type Queue, type RepeatMode, type ShuffleMode } from './queue';
import { DEFAULT_SOUND, type SoundSettings } from './sound-settings';

export interface PlayerState {
  queue: Queue;
  shuffle: ShuffleMode;
  repeat: RepeatMode;
  /** What the user asked for; the sound may still be loading. */
  isPlaying: boolean;
  isLoading: boolean;
  /** The position in the current track. */
  seconds: number;
  sound: SoundSettings;
  /** The ReplayGain factor in use. */
  gain: number;
  /** When to stop: a time as from Date.now(), or the end of the current track. */
  sleep: number | 'end-of-track' | undefined;
}

export const INITIAL_PLAYER_STATE: PlayerState = {
  queue: EMPTY_QUEUE,
  shuffle: 'off',
  repeat: 'off',
  isPlaying: false,
  isLoading: false,
  seconds: 0,
  sound: DEFAULT_SOUND,
  gain: 1,
  sleep: undefined,
};

export interface PlaybackProblem {
  kind: 'file' | 'folder' | 'damage';
  trackId: string;
  /** A whole sentence that names the file and the cause. */
  message: string;
}
