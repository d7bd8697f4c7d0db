// Music ProTracker: the module's layout and its instruments.
import { type Accent, AccentKind, type MptInstrument } from '../../codecs/atari-module/instruments';
import type { TrackerModule } from './arrange';
import type { ModuleImage } from './module-image';
import { MptCursor, type MptScoreSource } from './mpt-song-list';

const INSTRUMENT_ADDRESSES = 0;
const PATTERN_ADDRESSES = 0x40;
const SCALES = 0xc0;
const TRACK_LOW_BYTES = 0x1c0;
const TRACK_HIGH_BYTES = 0x1c4;
const ROWS = 0x1c8;
const TEMPO = 0x1c9;
const HEADER_BYTES = 0x1ca;

const INSTRUMENT_COUNT = 32;
const INSTRUMENT_BYTES = 48;
const ENVELOPE_STEPS = 16;
const PATTERN_COUNT = 64;
const MOST_ROWS = 64;
const MOST_LINES = 128;
const SCALE_NOTES = 64;

const ACCENT_KINDS = [
  undefined,
  AccentKind.Fixed,
  AccentKind.Detune,
  AccentKind.Transpose,
  AccentKind.FastClock,
  AccentKind.ShortNoise,
  AccentKind.SlowClock,
  AccentKind.Random,
];

/** What an entry of an address table points at; nothing for an unused one. */
function follow(image: ModuleImage, entry: number, subject: string, leastBytes: number): Uint8Array | undefined {
  const { bytes } = image;
  if (bytes[entry + 1] === 0) return undefined;
  const offset = image.pointer(entry, entry + 1);
  if (offset >= HEADER_BYTES && offset + leastBytes <= bytes.length) return bytes.subarray(offset);
  image.report(`${subject} lies outside the module`);
  return undefined;
}

/** The editor plays the odd distortions, POKEY's volume-only mode, at no volume. */
function audibleControl(control: number): number {
  return control & 0x10 ? control & 0xf0 : control;
}

function readAccent(code: number, values: number[]): Accent | undefined {
  const kind = ACCENT_KINDS[code & 7];
  return kind === undefined ? undefined : { kind, value: values[code >> 5] };
}

function readInstrument(bytes: Uint8Array): MptInstrument {
  const steps = Array.from({ length: ENVELOPE_STEPS }, (_, step) => 2 * step);
  const [effect, tuning, fadeSteps, audioControl, ...rest] = bytes.subarray(2 * ENVELOPE_STEPS, INSTRUMENT_BYTES);
  const accentValues = rest.slice(4);
  return {
    envelope: { controls: steps.map((offset) => audibleControl(bytes[offset])), fadeSteps },
    accents: steps.map((offset) => readAccent(bytes[offset + 1], accentValues)),
    effect: (effect >> 4) & 7,
    effectDepth: effect & 15,
    effectDelay: 4 * (tuning & 15),
    scaleOffset: ((tuning >> 4) & 3) * SCALE_NOTES,
    audioControl,
    arpeggio: rest.slice(0, 4),
    filterInterval: accentValues[0],
  };
}

/** The tracks are equally long, and nothing but the next one's address tells how long. */
function readTracks(image: ModuleImage): number[][] {
  const offsets = [0, 1, 2, 3].map((voice) => image.pointer(TRACK_LOW_BYTES + voice, TRACK_HIGH_BYTES + voice));
  const length = Math.min(offsets[1] - offsets[0], 2 * MOST_LINES) & ~1;
  if (length <= 0 || offsets.some((offset) => offset < HEADER_BYTES || offset + length > image.bytes.length)) {
    throw image.error('the song list lies outside the module');
  }
  return offsets.map((offset) => image.list(offset, length));
}

export function readMpt(image: ModuleImage): TrackerModule {
  image.requireBytes(HEADER_BYTES);
  const { bytes } = image;
  const tracks = readTracks(image);
  const rows = bytes[ROWS];
  if (rows === 0 || rows > MOST_ROWS) throw image.error(`patterns cannot have ${rows} rows`);
  const source: MptScoreSource = {
    rows,
    tempo: bytes[TEMPO],
    tracks,
    lineCount: tracks[0].length / 2,
    pattern: (number) =>
      number < PATTERN_COUNT ? follow(image, PATTERN_ADDRESSES + 2 * number, 'a pattern', 0) : undefined,
  };
  const instruments = Array.from({ length: INSTRUMENT_COUNT }, (_, index) => {
    const definition = follow(image, INSTRUMENT_ADDRESSES + 2 * index, 'an instrument', INSTRUMENT_BYTES);
    return definition && readInstrument(definition);
  });
  return {
    sounds: { tracker: 'mpt', instruments, scales: Uint8Array.from(image.list(SCALES, 4 * SCALE_NOTES)) },
    lineCount: source.lineCount,
    canStartSong: () => true,
    cursorAt: (line) => new MptCursor(source, line),
  };
}
