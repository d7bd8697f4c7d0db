import { ROWS } from '../../codecs/mod/cell';
import type { ModSetup } from '../../codecs/mod/config';
import { Sequencer, TICK_SECONDS_AT_TEMPO_1 } from '../../codecs/mod/sequencer';

export interface SongWalk {
  /** Until the song stops or would repeat itself. */
  seconds: number;
  /** The part that repeats, where the song itself jumps back; otherwise 0. */
  loopSeconds: number;
}

/** Nested pattern loops can last for years. This many rows is hours at any usual speed. */
const MOST_ROWS = 1 << 16;
const LONGEST_SECONDS = 4 * 3600;

export function walkSong(setup: ModSetup, patterns: Uint8Array): SongWalk {
  const sequencer = new Sequencer(setup, patterns);
  const firstHeard = new Map<number | string, number>();
  let seconds = 0;
  while (firstHeard.size < MOST_ROWS && seconds < LONGEST_SECONDS) {
    const { order, row, loopTurns, hasWrapped } = sequencer;
    // A row that comes again inside a pattern loop is no repeat of the song.
    const place = loopTurns.some(Boolean) ? `${order} ${row} ${loopTurns.join()}` : order * ROWS + row;
    const earlier = firstHeard.get(place);
    if (earlier !== undefined) return { seconds, loopSeconds: hasWrapped && earlier === 0 ? 0 : seconds - earlier };
    firstHeard.set(place, seconds);
    sequencer.enterRow();
    const { speed, passes, tempo, firstTickTempo } = sequencer;
    seconds += TICK_SECONDS_AT_TEMPO_1 * (1 / firstTickTempo + (speed * passes - 1) / tempo);
    if (sequencer.isStopped) break;
    sequencer.leaveRow();
  }
  return { seconds, loopSeconds: 0 };
}
