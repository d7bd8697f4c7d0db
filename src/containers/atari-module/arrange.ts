// Walks a module's song list, which gives its songs, their scores and their lengths.
import type { Sounds } from '../../codecs/atari-module/config';
import { ScoreWriter } from './score-writer';

/** For all of a file's songs together. Real ones need a few hundred, but repeats can ask for a million. */
const MOST_LINES = 4096;

/** A place in the song list. Each line of that holds a command, or a pattern for each voice. */
export interface SongCursor {
  readonly line: number;
  /** All that decides which lines follow. */
  readonly place: string;
  /** What else one line leaves to the next, such as the tempo. */
  readonly carried: string;
  /** Plays or obeys the line and moves on. False if the song stops instead. */
  advance(score: ScoreWriter): boolean;
}

export interface TrackerModule {
  sounds: Sounds;
  lineCount: number;
  /** Whether a line that no earlier song reaches starts one of its own. */
  canStartSong(line: number): boolean;
  cursorAt(line: number): SongCursor;
}

export interface Arrangement {
  score: Uint8Array;
  loopOffset: number | undefined;
  /** Until the song stops or first repeats. */
  ticks: number;
  /** How many of them repeat. */
  loopTicks: number;
}

class Arranger {
  readonly reachedLines = new Set<number>();
  private linesLeft = MOST_LINES;

  /** A loop may be written out more than once: until it starts with what it started with before. */
  arrange(cursor: SongCursor): Arrangement | undefined {
    const score = new ScoreWriter();
    const ticksByPlace = new Map<string, number>();
    const offsetsByState = new Map<string, number>();
    let length: Pick<Arrangement, 'ticks' | 'loopTicks'> | undefined;
    let loopOffset: number | undefined;
    for (; this.linesLeft > 0; this.linesLeft--) {
      const { place } = cursor;
      const firstTicks = ticksByPlace.get(place);
      if (firstTicks !== undefined) length ??= { ticks: score.ticks, loopTicks: score.ticks - firstTicks };
      const state = `${place} ${cursor.carried}`;
      loopOffset = offsetsByState.get(state);
      if (loopOffset !== undefined) break;
      ticksByPlace.set(place, score.ticks);
      offsetsByState.set(state, score.offset);
      this.reachedLines.add(cursor.line);
      if (!cursor.advance(score)) break;
    }
    length ??= { ticks: score.ticks, loopTicks: 0 };
    return score.hasNotes ? { score: score.finish(), loopOffset, ...length } : undefined;
  }
}

/** Songs without a note are left out. */
export function arrangeSongs(module: TrackerModule): Arrangement[] {
  const arranger = new Arranger();
  const songs: Arrangement[] = [];
  for (let line = 0; line < module.lineCount; line++) {
    if (line > 0 && (arranger.reachedLines.has(line) || !module.canStartSong(line))) continue;
    const song = arranger.arrange(module.cursorAt(line));
    if (song) songs.push(song);
  }
  return songs;
}
