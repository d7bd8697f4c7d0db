import { allocatePlanes } from '../../dsp/planes';
import type { Note } from './score';

const TABLE_SIZE = 8192;
const SINE = Float32Array.from({ length: TABLE_SIZE }, (_, i) => Math.sin((2 * Math.PI * i) / TABLE_SIZE));
const ECHO_SECONDS = 0.469;
const ECHO_LEVEL = 0.27;

const sine = (cycles: number): number => SINE[(cycles * TABLE_SIZE) & (TABLE_SIZE - 1)];

/** Each takes the cycles and seconds since the note began, and the share of it that is left. */
const VOICES: Record<Note['voice'], (cycles: number, seconds: number, left: number) => number> = {
  pad: (cycles, _, left) =>
    sine((1 - left) / 2) * (sine(cycles * 0.998) + 0.6 * sine(cycles * 1.002) + 0.2 * sine(cycles * 2)),
  pluck: (cycles, _, left) => left ** 4 * sine(cycles + 0.2 * left ** 6 * sine(cycles)),
  bell: (cycles, _, left) => left ** 3 * sine(cycles + 0.1 * left ** 5 * sine(cycles * 4)),
  bass: (cycles, _, left) => left * (sine(cycles) + 0.4 * left * sine(cycles * 2)),
  kick: (_, seconds, left) => left ** 3 * sine(48 * seconds + 2.5 * (1 - left ** 10)),
  hat: (_, seconds, left) => left ** 5 * sine(seconds * 7919 + 2 * sine(seconds * 3313)),
};

export function synthesise(notes: Note[], seconds: number, sampleRate: number): Float32Array[] {
  const planes = allocatePlanes(2, Math.round(seconds * sampleRate));
  const [left, right] = planes;
  for (const note of notes) {
    const voice = VOICES[note.voice];
    const frequency = 440 * 2 ** ((note.pitch - 69) / 12);
    const first = Math.round(note.start * sampleRate);
    const frames = Math.min(Math.round(note.seconds * sampleRate), left.length - first);
    const [toLeft, toRight] = [Math.sqrt(1 - note.pan), Math.sqrt(note.pan)];
    for (let i = 0; i < frames; i++) {
      const time = i / sampleRate;
      const sample = note.level * Math.min(1, time * 300) * voice(frequency * time, time, 1 - i / frames);
      left[first + i] += sample * toLeft;
      right[first + i] += sample * toRight;
    }
  }
  for (let delay = Math.round(ECHO_SECONDS * sampleRate), i = delay; i < left.length; i++) {
    left[i] += ECHO_LEVEL * right[i - delay];
    right[i] += ECHO_LEVEL * left[i - delay];
  }
  return planes;
}
