/** Gains in dB, from 31 Hz to 16 kHz. */
export const EQUALISER_PRESETS: Record<string, number[]> = {
  Flat: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
  'More bass': [6, 5.5, 4, 1.5, 0, 0, 0, 0, 0, 0],
  'Less bass': [-7, -6, -4, -1.5, 0, 0, 0, 0, 0, 0],
  'More treble': [0, 0, 0, 0, 0, 0, 1, 3, 4.5, 5],
  'Less treble': [0, 0, 0, 0, 0, 0, -1, -3, -4.5, -6],
  Warm: [2, 3, 2.5, 1.5, 0.5, 0, -1, -1.5, -1, -1],
  Vocal: [-2, -2, -1, 0, 1.5, 3, 3, 2, 0, -1],
  'Spoken word': [-10, -7, -2, 0, 1, 2.5, 4, 3, -1, -4],
  'Quiet listening': [7, 5.5, 3, 1, 0, 0, -0.5, 0, 2.5, 4],
  'Small speakers': [-6, -1, 4, 3, 1, 0, 0, 1, 2, 2],
};
