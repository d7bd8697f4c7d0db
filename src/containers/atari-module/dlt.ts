// Delta Music Composer: everything has a fixed place, and nothing is packed.
import { type Accent, AccentKind, type DltInstrument } from '../../codecs/atari-module/instruments';
import { FULL_LEVEL, ScoreEvent } from '../../codecs/atari-module/score';
import type { SongCursor, TrackerModule } from './arrange';
import type { ModuleImage } from './module-image';
import type { ScoreWriter } from './score-writer';

const SONG_LIST = 0x2000;
const INSTRUMENTS = 0x2400;
const MODULE_BYTES = 0x2c00;

const VOICES = [0, 1, 2, 3];
const LINE_COUNT = 128;
const PATTERN_COUNT = 64;
const ROWS = 64;
const INSTRUMENT_COUNT = 32;
const INSTRUMENT_BYTES = 64;
const ENVELOPE_STEPS = 16;
const FIRST_TEMPO = 6;
const HAS_NOTE = 0x80;
const NOTE_MASK = 0x7f;
/** In place of the instrument, in a cell without a note: the line ends here. */
const FIRST_END_MARK = 0x80;

// A command stands in place of the first voice's pattern, and its argument in place of the transposition.
const STOP = 0x40;
const JUMP = 0x41;
const TEMPO = 0x42;

function readAccent(code: number, value: number): Accent | undefined {
  if (code === 0) return undefined;
  return { kind: code === 1 ? AccentKind.Fixed : code === 3 ? AccentKind.Transpose : AccentKind.Detune, value };
}

function readInstrument(image: ModuleImage, index: number): DltInstrument {
  const offset = INSTRUMENTS + INSTRUMENT_BYTES * index;
  const [controls, accentCodes, accentValues] = [0, 1, 2].map((column) =>
    image.list(offset + column * ENVELOPE_STEPS, ENVELOPE_STEPS).reverse(),
  );
  const [audioControl, fadeSteps, slide, pace, ...arpeggio] = image.list(offset + 3 * ENVELOPE_STEPS, 8);
  return {
    envelope: { controls, fadeSteps },
    accents: accentCodes.map((code, step) => readAccent(code, accentValues[step])),
    audioControl,
    slide,
    arpeggio,
    arpeggioSteps: pace & 0x7f || 256,
    isVibrato: pace >= 0x80,
    // Past the envelope, the editor's filter mistakes the first control of the fourth instrument on for an accent.
    holdsFilterInterval: !image.bytes[offset + 4 * INSTRUMENT_BYTES + ENVELOPE_STEPS - 1],
    filterInterval: accentValues[ENVELOPE_STEPS - 1],
  };
}

const patternAt = (bytes: Uint8Array, line: number, voice: number): number =>
  bytes[SONG_LIST + 2 * voice * LINE_COUNT + line];
const transposeAt = (bytes: Uint8Array, line: number, voice: number): number =>
  bytes[SONG_LIST + (2 * voice + 1) * LINE_COUNT + line];

class DltCursor implements SongCursor {
  private tempo = FIRST_TEMPO;

  constructor(
    private readonly bytes: Uint8Array,
    public line: number,
  ) {}

  get place(): string {
    return `${this.line}`;
  }

  get carried(): string {
    return `${this.tempo}`;
  }

  advance(score: ScoreWriter): boolean {
    const { bytes, line } = this;
    const command = patternAt(bytes, line, 0);
    const argument = transposeAt(bytes, line, 0);
    if (command === STOP) return false;
    if (command === TEMPO) this.tempo = argument;
    else if (command !== JUMP && !this.playPatterns(score)) return false;
    this.line = command === JUMP ? argument : line + 1;
    return this.line < LINE_COUNT;
  }

  /** False for a line with no pattern. */
  private playPatterns(score: ScoreWriter): boolean {
    const { bytes, line } = this;
    const playing = VOICES.filter((voice) => patternAt(bytes, line, voice) < PATTERN_COUNT);
    if (playing.length === 0) return false;
    for (const voice of VOICES) score.add(ScoreEvent.Level, voice, playing.includes(voice) ? FULL_LEVEL : 0);
    for (let row = 0; row < ROWS; row++) {
      for (const voice of playing) {
        const cell = 2 * (patternAt(bytes, line, voice) * ROWS + row);
        if (!(bytes[cell] & HAS_NOTE) && bytes[cell + 1] >= FIRST_END_MARK) return true;
        if (!(bytes[cell] & HAS_NOTE)) continue;
        score.add(ScoreEvent.Instrument, voice, bytes[cell + 1] % INSTRUMENT_COUNT);
        score.add(ScoreEvent.Note, voice, (bytes[cell] + transposeAt(bytes, line, voice)) & NOTE_MASK);
      }
      score.waitRow(this.tempo);
    }
    return true;
  }
}

export function readDlt(image: ModuleImage): TrackerModule {
  image.requireBytes(MODULE_BYTES);
  const instruments = Array.from({ length: INSTRUMENT_COUNT }, (_, index) => readInstrument(image, index));
  return {
    sounds: { tracker: 'dlt', instruments },
    lineCount: LINE_COUNT,
    canStartSong: () => true,
    cursorAt: (line) => new DltCursor(image.bytes, line),
  };
}
