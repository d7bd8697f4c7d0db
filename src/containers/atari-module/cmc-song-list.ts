// Chaos Music Composer: the song list's commands, and the patterns.
import { FULL_LEVEL, ScoreEvent } from '../../codecs/atari-module/score';
import type { SongCursor } from './arrange';
import type { ScoreWriter } from './score-writer';

export const LINE_COUNT = 85;

// A command stands in the first track, and its arguments in the next two.
const STOP = 0x8f;
const JUMP = 0x9f;
const JUMP_BACK = 0xaf;
const JUMP_AHEAD = 0xbf;
const TEMPO = 0xcf;
const REPEAT = 0xdf;
const RESTART = 0xef;
const STEREO_VOLUME = 0x87;
const STEREO_PAUSE = 0x97;
const STEREO_MODE = 0xa7;
const FIRST_COMMAND = 0x80;
const UNUSED_LINE = 0xfe;
const BLANK = 0xff;

// A pattern's bytes. Those below the notes choose an instrument.
const FIRST_NOTE = 0x40;
const FIRST_REST = 0x80;
const FIRST_END_MARK = 0xc0;

const TICKS_PER_SECOND = 50;
const VOICES_PER_POKEY = 3;

export interface CmcScoreSource {
  rows: number;
  isStereo: boolean;
  /** In ticks a row. */
  tempo: number;
  /** The song list, one column for each voice. */
  tracks: number[][];
  /** From the pattern's first byte on; nothing for an empty one. */
  pattern(number: number): Uint8Array | undefined;
}

interface Cell {
  instrument: number | undefined;
  note: number;
}

export function endsSong(command: number): boolean {
  return command === STOP || command === RESTART;
}

/** A row without a note is a hole. An instrument goes with the next note. */
function unpackPattern(bytes: Uint8Array, rows: number): (Cell | undefined)[] {
  const cells: Cell[] = [];
  let instrument: number | undefined;
  let row = 0;
  // The editor writes at most an instrument and a note for each row.
  for (const code of bytes.subarray(0, 2 * rows)) {
    if (code >= FIRST_END_MARK || row >= rows) break;
    if (code >= FIRST_REST) row += code - FIRST_REST + 1;
    else if (code >= FIRST_NOTE) cells[row++] = { instrument, note: code - FIRST_NOTE };
    else instrument = code;
  }
  return cells;
}

export class CmcCursor implements SongCursor {
  line: number;
  private tempo: number;
  private repeat: { from: number; to: number; timesLeft: number } | undefined;

  constructor(
    private readonly source: CmcScoreSource,
    private readonly firstLine: number,
  ) {
    this.line = firstLine;
    this.tempo = source.tempo;
  }

  get place(): string {
    return this.repeat ? `${this.line} ${this.repeat.from} ${this.repeat.timesLeft}` : `${this.line}`;
  }

  get carried(): string {
    return `${this.tempo}`;
  }

  advance(score: ScoreWriter): boolean {
    const entries = this.source.tracks.map((track) => track[this.line]);
    const [command, first, second] = entries;
    if (command < FIRST_COMMAND || command === BLANK) this.playPatterns(entries, score);
    else if (this.source.isStereo && (command & 15) === 7) this.obeyStereo(command, first, second, score);
    else if (command !== UNUSED_LINE) return this.obey(command, first, second);
    return this.moveOn();
  }

  private obey(command: number, first: number, second: number): boolean {
    if (command === RESTART) return this.jumpTo(this.firstLine);
    if (first === BLANK) return false;
    switch (command) {
      case JUMP:
        return this.jumpTo(first);
      case JUMP_BACK:
        return this.jumpTo(this.line - first);
      case JUMP_AHEAD:
        return this.jumpTo(this.line + first);
      case TEMPO:
        this.tempo = first;
        return this.moveOn();
      case REPEAT:
        if (second === BLANK) return false;
        this.repeat = { from: this.line + 1, to: this.line + 1 + first, timesLeft: second };
        return this.moveOn();
      default:
        return false;
    }
  }

  private obeyStereo(command: number, first: number, second: number, score: ScoreWriter): void {
    if (first === BLANK) return;
    if (command === STEREO_MODE) {
      score.add(ScoreEvent.StepsPerTick, 0, first === 0 ? 1 : 2);
    } else if (command === STEREO_PAUSE) {
      score.wait(1 + first + (second === BLANK ? 0 : second * TICKS_PER_SECOND));
    } else if (command === STEREO_VOLUME) {
      for (let voice = 0; voice < this.source.tracks.length; voice++) {
        const level = voice < VOICES_PER_POKEY || second === BLANK ? first : second;
        score.add(ScoreEvent.Level, voice, level & FULL_LEVEL);
      }
    }
  }

  private jumpTo(line: number): boolean {
    this.line = line;
    return line >= 0 && line < LINE_COUNT;
  }

  private moveOn(): boolean {
    const { repeat } = this;
    this.line++;
    if (repeat?.to === this.line) {
      if (--repeat.timesLeft > 0) this.line = repeat.from;
      else this.repeat = undefined;
    }
    return this.line < LINE_COUNT;
  }

  private playPatterns(numbers: number[], score: ScoreWriter): void {
    const { rows } = this.source;
    const patterns = numbers.map((number) => {
      const bytes = this.source.pattern(number);
      return bytes ? unpackPattern(bytes, rows) : [];
    });
    for (let row = 0; row < rows; row++) {
      for (let voice = 0; voice < patterns.length; voice++) {
        const cell = patterns[voice][row];
        if (cell?.instrument !== undefined) score.add(ScoreEvent.Instrument, voice, cell.instrument);
        if (cell) score.add(ScoreEvent.Note, voice, cell.note);
      }
      score.waitRow(this.tempo);
    }
  }
}
