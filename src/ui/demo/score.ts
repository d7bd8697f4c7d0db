// "First Light": one piece in four tracks, each running into the next, so that any gap would be heard.

export const DEMO_ARTIST = 'Spindle';
export const DEMO_ALBUM = 'First Light';
export const DEMO_TITLES = ['Before Dawn', 'Kettle On', 'Open Window', 'Morning Proper'];

const BEAT_SECONDS = 0.625;
const BARS_PER_TRACK = 8;
export const TRACK_SECONDS = BARS_PER_TRACK * 4 * BEAT_SECONDS;

export interface Note {
  voice: 'pad' | 'pluck' | 'bass' | 'bell' | 'kick' | 'hat';
  /** A MIDI note number. */
  pitch: number;
  start: number;
  seconds: number;
  level: number;
  /** From 0 (left) to 1. */
  pan: number;
}

/** D major 9, B minor 7, G major 7, A suspended: the bass note, then the voicing. */
const CHORDS = [
  [38, 57, 61, 64, 66],
  [35, 57, 62, 66, 69],
  [31, 55, 59, 62, 66],
  [33, 57, 62, 64, 69],
];
const ARPEGGIO = [1, 3, 2, 4, 3, 2, 4, 2];
/** For each of eight bars, pairs of beat and pitch. */
const MELODY = [
  [0, 78, 1.5, 76, 2, 81],
  [0, 78, 2, 74, 3, 76],
  [0, 74, 1.5, 71, 2, 78],
  [0, 76],
  [0, 78, 1.5, 81, 2, 85],
  [0, 83, 2, 81, 3, 78],
  [0, 79, 1.5, 78, 2, 74],
  [0, 76, 2, 73],
];

function notesOfBar(bar: number): Note[] {
  const track = Math.floor(bar / BARS_PER_TRACK);
  const barsLeft = DEMO_TITLES.length * BARS_PER_TRACK - bar;
  const chord = CHORDS[barsLeft <= 2 ? 0 : bar % CHORDS.length];
  const notes: Note[] = [];
  const add = (voice: Note['voice'], pitch: number, beat: number, beats: number, level: number, pan = 0.5): void =>
    void notes.push({
      voice,
      pitch,
      start: (bar * 4 + beat) * BEAT_SECONDS,
      seconds: beats * BEAT_SECONDS,
      level,
      pan,
    });

  if (barsLeft === 1) return notes;
  chord.slice(1).forEach((pitch, i) => add('pad', pitch, 0, barsLeft === 2 ? 7 : 5.5, 0.05, 0.2 + 0.2 * i));
  if (barsLeft === 2) {
    add('bass', chord[0], 0, 6, 0.22);
    add('bell', 74, 0, 6, 0.13);
    return notes;
  }
  ARPEGGIO.forEach((step, eighth) => {
    if (track > 0 || eighth % 2 === 0)
      add('pluck', chord[step] + 12, eighth / 2, 1.5, 0.085, eighth % 4 < 2 ? 0.3 : 0.7);
    if (track > 1) add('hat', 0, eighth / 2, 0.2, eighth % 2 ? 0.035 : 0.015, 0.6);
  });
  if (track > 0) for (const beat of [0, 2.5]) add('bass', chord[0], beat, beat ? 1.5 : 2.5, 0.22);
  if (track > 1) for (const beat of track > 2 ? [0, 1, 2, 3] : [0, 2]) add('kick', 0, beat, 0.5, 0.25);
  const melody = track > 1 ? MELODY[bar % BARS_PER_TRACK] : [];
  for (let i = 0; i < melody.length; i += 2) add('bell', melody[i + 1], melody[i], 3, 0.13);
  return notes;
}

export function composeDemo(): Note[] {
  return Array.from({ length: DEMO_TITLES.length * BARS_PER_TRACK }, (_, bar) => notesOfBar(bar)).flat();
}
