// Music ProTracker: the song list's commands, and the patterns.
import { FULL_LEVEL, ScoreEvent } from '../../codecs/atari-module/score';
import type { SongCursor } from './arrange';
import type { ScoreWriter } from './score-writer';

// A command stands in place of any voice's pattern, and its argument in place of the transposition.
const STOP = 0xfe;
const JUMP = 0xff;

// A pattern's bytes. Those below the instruments are notes. A note or an empty cell ends a row's bytes.
const FIRST_INSTRUMENT = 0x40;
const FIRST_SPACING = 0x80;
const FIRST_LEVEL = 0xc0;
const FIRST_TEMPO = 0xd0;
const FIRST_BREAK = 0xe0;
const EMPTY_CELL = 0xfe;

/** More than the editor writes for a row. */
const MOST_CELL_BYTES = 16;

export interface MptScoreSource {
  rows: number;
  /** In ticks a row. */
  tempo: number;
  /** The song list: for each voice, a pattern and a transposition a line. */
  tracks: number[][];
  lineCount: number;
  /** From the pattern's first byte on; nothing for an empty one. */
  pattern(number: number): Uint8Array | undefined;
}

/** One voice's way through one pattern. */
interface Part {
  voice: number;
  bytes: Uint8Array | undefined;
  transpose: number;
  offset: number;
  nextRow: number;
}

export class MptCursor implements SongCursor {
  private tempo: number;
  /** For each voice, the rows from one cell to the next. */
  private readonly spacings = [1, 1, 1, 1];
  private isLastRow = false;

  constructor(
    private readonly source: MptScoreSource,
    public line: number,
  ) {
    this.tempo = source.tempo;
  }

  get place(): string {
    return `${this.line}`;
  }

  get carried(): string {
    return `${this.tempo} ${this.spacings.join()}`;
  }

  advance(score: ScoreWriter): boolean {
    const { source } = this;
    const parts: Part[] = [];
    for (const [voice, track] of source.tracks.entries()) {
      const [entry, argument] = track.slice(2 * this.line, 2 * this.line + 2);
      if (entry === STOP) return false;
      if (entry === JUMP) {
        this.line = argument;
        return argument < source.lineCount;
      }
      parts.push({ voice, bytes: source.pattern(entry), transpose: argument, offset: 0, nextRow: 0 });
    }
    this.playPatterns(parts, score);
    return ++this.line < source.lineCount;
  }

  private playPatterns(parts: Part[], score: ScoreWriter): void {
    this.isLastRow = false;
    for (let row = 0; row < this.source.rows && !this.isLastRow; row++) {
      // Of two tempos in a row, the lower voice's counts.
      for (let voice = parts.length - 1; voice >= 0; voice--) {
        const part = parts[voice];
        if (part.nextRow !== row) continue;
        this.playCell(part, score);
        part.nextRow += this.spacings[voice];
      }
      score.waitRow(this.tempo);
    }
  }

  private playCell(part: Part, score: ScoreWriter): void {
    const { voice, bytes } = part;
    if (!bytes) return;
    let level = FULL_LEVEL;
    const end = Math.min(bytes.length, part.offset + MOST_CELL_BYTES);
    while (part.offset < end) {
      const code = bytes[part.offset++];
      if (code < FIRST_INSTRUMENT || code === EMPTY_CELL) {
        score.add(ScoreEvent.Level, voice, level);
        if (code !== EMPTY_CELL) score.add(ScoreEvent.Note, voice, (code + part.transpose) & 0xff);
        return;
      }
      if (code < FIRST_SPACING) score.add(ScoreEvent.Instrument, voice, code & 0x1f);
      else if (code < FIRST_LEVEL) this.spacings[voice] = code - FIRST_SPACING + 1;
      else if (code < FIRST_TEMPO) level = code - FIRST_LEVEL;
      else if (code < FIRST_BREAK) this.tempo = code - FIRST_TEMPO + 1;
      else this.isLastRow = true;
    }
  }
}
