/** The values of AUDC, distortion and volume, with which a note begins: one a step. */
export interface Envelope {
  controls: number[];
  /** After the last value, the volume falls by one in this many steps. 0 holds it. */
  fadeSteps: number;
}

/** What a step of the envelope does to the pitch, in place of the instrument's arpeggio and effect. */
export const enum AccentKind {
  /** `value` is the divisor. */
  Fixed,
  /** Adds `value` to the divisor. */
  Detune,
  /** Adds `value` to the note. */
  Transpose,
  /** `value` is the divisor, on the CPU's clock. */
  FastClock,
  /** `value` is the divisor, with the 9-bit noise. */
  ShortNoise,
  /** `value` is the divisor, on the 15 kHz clock. */
  SlowClock,
  /** The divisor is random in the bits that `value` has set. */
  Random,
}

export interface Accent {
  kind: AccentKind;
  value: number;
}

export interface Instrument {
  envelope: Envelope;
  /** One a step of the envelope. */
  accents: (Accent | undefined)[];
}

/** In the order of the file's numbers. The last four work only on a POKEY's first voice, which has a spare channel. */
export const enum CmcTimbre {
  Plain,
  /** A vibrato or, with an interval, an arpeggio. */
  Alternating,
  AlsoPlain,
  Bass,
  Doubled,
  Filtered,
  FilteredAndDoubled,
  SixteenBit,
}

export interface CmcInstrument extends Instrument {
  timbre: CmcTimbre;
  distortion: number;
  drumDistortion: number;
  transpose: number;
  /** In semitones, to the second pitch. */
  interval: number;
  /** Added to the divisor at each step. */
  slide: number;
}

/** In the order of the file's numbers. */
export const enum MptEffect {
  SquareVibrato,
  Detune,
  SlideDown,
  NoteSlideDown,
  SlideUp,
  NoteSlideUp,
  TriangleVibrato,
  NoteVibrato,
}

export interface MptInstrument extends Instrument {
  effect: MptEffect;
  effectDepth: number;
  /** In steps. */
  effectDelay: number;
  /** Where the instrument's scale starts among the module's four. */
  scaleOffset: number;
  audioControl: number;
  arpeggio: number[];
  /** In semitones, to the pitch of the channel that filters this one. */
  filterInterval: number;
}

export interface DltInstrument extends Instrument {
  audioControl: number;
  /** Added to the divisor at each step. */
  slide: number;
  arpeggio: number[];
  /** How many steps each of the arpeggio's values lasts. */
  arpeggioSteps: number;
  /** Whether those values are added to the divisor, not to the note. */
  isVibrato: boolean;
  /** Whether the filter's interval outlasts the envelope. */
  holdsFilterInterval: boolean;
  /** In semitones, to the pitch of the channel that filters this one. */
  filterInterval: number;
}
