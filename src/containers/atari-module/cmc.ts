// Chaos Music Composer: the module's layout and its instruments.
import { type Accent, AccentKind, type CmcInstrument } from '../../codecs/atari-module/instruments';
import type { TrackerModule } from './arrange';
import { CmcCursor, type CmcScoreSource, endsSong, LINE_COUNT } from './cmc-song-list';
import type { ModuleImage } from './module-image';

const TEMPO = 0x13;
const PATTERN_LOW_BYTES = 0x14;
const PATTERN_HIGH_BYTES = 0x54;
const INSTRUMENTS = 0x94;
const ENVELOPES = 0x130;
/** A page for each POKEY, with three tracks in it. The patterns follow. */
const SONG_LIST = 0x200;
const PAGE_BYTES = 0x100;

const PATTERN_COUNT = 64;
const UNUSED_PATTERN = 0xff;
const INSTRUMENT_COUNT = 26;
/** The editor shows a sixteenth, which is never played. */
const ENVELOPE_STEPS = 15;
const DRUM_DISTORTIONS = [0x80, 0xa0, 0x20, 0x40];
/** The three highest drum pitches are the same for every note. */
const FIRST_FIXED_DRUM = 13;
const FIXED_DRUM_DIVISORS = [15, 8, 1];

export interface CmcDialect {
  rows?: number;
  isStereo?: boolean;
  hasRzogBass?: boolean;
}

function drumAccent(pitch: number): Accent {
  if (pitch < FIRST_FIXED_DRUM) return { kind: AccentKind.Transpose, value: pitch };
  return { kind: AccentKind.Fixed, value: FIXED_DRUM_DIVISORS[pitch - FIRST_FIXED_DRUM] };
}

function readInstrument(image: ModuleImage, index: number): CmcInstrument {
  const [drum, sound, pitches, fadeSteps, earlyDrums, lateDrums] = image.list(INSTRUMENTS + 6 * index, 6);
  const volumes = image.list(ENVELOPES + 8 * index, 8).flatMap((pair) => [pair & 15, pair >> 4]);
  const drumSteps = (earlyDrums << 8) | lateDrums;
  const accents = Array.from({ length: ENVELOPE_STEPS }, (_, step) =>
    drumSteps & (0x8000 >> step) ? drumAccent(drum >> 4) : undefined,
  );
  return {
    envelope: { controls: volumes.slice(0, ENVELOPE_STEPS), fadeSteps },
    accents,
    timbre: sound & 7,
    distortion: sound & 0xe0,
    drumDistortion: DRUM_DISTORTIONS[drum & 3],
    slide: ((sound >> 4) & 1) - ((sound >> 3) & 1),
    transpose: pitches >> 4,
    interval: pitches & 15,
  };
}

export function readCmc(image: ModuleImage, dialect: CmcDialect = {}): TrackerModule {
  const { rows = 64, isStereo = false, hasRzogBass = false } = dialect;
  const pages = isStereo ? [SONG_LIST, SONG_LIST + PAGE_BYTES] : [SONG_LIST];
  const patternsStart = SONG_LIST + pages.length * PAGE_BYTES;
  image.requireBytes(patternsStart);
  const { bytes } = image;
  const source: CmcScoreSource = {
    rows,
    isStereo,
    tempo: bytes[TEMPO],
    tracks: pages.flatMap((page) => [0, 1, 2].map((track) => image.list(page + track * LINE_COUNT, LINE_COUNT))),
    pattern(number) {
      if (number >= PATTERN_COUNT || bytes[PATTERN_HIGH_BYTES + number] === UNUSED_PATTERN) return undefined;
      const offset = image.pointer(PATTERN_LOW_BYTES + number, PATTERN_HIGH_BYTES + number);
      // An empty pattern may borrow the blank that ends the song list.
      if (offset >= patternsStart - 1 && offset <= bytes.length) return bytes.subarray(offset);
      image.report('a pattern lies outside the module');
      return undefined;
    },
  };
  const instruments = Array.from({ length: INSTRUMENT_COUNT }, (_, index) => readInstrument(image, index));
  return {
    sounds: { tracker: 'cmc', instruments, isStereo, hasRzogBass },
    lineCount: LINE_COUNT,
    canStartSong: (line) => endsSong(source.tracks[0][line - 1]),
    cursorAt: (line) => new CmcCursor(source, line),
  };
}
