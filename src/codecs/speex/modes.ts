// What each frame's mode spends its bits on: the bit allocation tables of the Speex manual, chapters 9 and 10.
import type { CodeBook } from './code-book';
import * as tables from './tables';

/** The books that add up to a frame's line spectral pairs, each with the first pair that it covers. */
export type LspStages = readonly { book: CodeBook; first: number }[];

const BASIC_LSP: LspStages = [
  { book: tables.LSP_COARSE, first: 0 },
  { book: tables.LSP_LOWER, first: 0 },
  { book: tables.LSP_UPPER, first: 5 },
];
const FINE_LSP: LspStages = [
  BASIC_LSP[0],
  BASIC_LSP[1],
  { book: tables.LSP_LOWER_FINE, first: 0 },
  BASIC_LSP[2],
  { book: tables.LSP_UPPER_FINE, first: 5 },
];
export const HIGH_LSP: LspStages = [
  { book: tables.HIGH_LSP_COARSE, first: 0 },
  { book: tables.HIGH_LSP_FINE, first: 0 },
];

export interface NarrowMode {
  lspStages: LspStages;
  /** Whether one pitch period serves the whole frame. */
  hasFramePitch: boolean;
  /** Without a book, the frame has one gain for a single tap. */
  pitchGains: CodeBook | undefined;
  /** The factors on the frame's gain that a subframe chooses from. */
  subframeGains: Float64Array;
  /** Without a book, the frame is a vocoder's pulses and noise. */
  shapes: CodeBook | undefined;
  /** The weight of a second set of shapes; 0 if there is none. */
  refinement: number;
  /** The strength of the pitch enhancer. */
  enhancement: number;
}

const ONE_GAIN = Float64Array.of(1);
const TWO_GAINS = Float64Array.of(0.70469, 1.05127);
const EIGHT_GAINS = Float64Array.of(0.06113, 0.163546, 0.310413, 0.42822, 0.555887, 0.719055, 0.938694, 1.326874);

const lowRate = (pitchGains: CodeBook | undefined, shapes: CodeBook | undefined, enhancement: number): NarrowMode => ({
  lspStages: BASIC_LSP,
  hasFramePitch: true,
  pitchGains,
  subframeGains: ONE_GAIN,
  shapes,
  refinement: 0,
  enhancement,
});
const middleRate = (shapes: CodeBook, enhancement: number): NarrowMode => ({
  lspStages: BASIC_LSP,
  hasFramePitch: false,
  pitchGains: tables.PITCH_GAINS_32,
  subframeGains: TWO_GAINS,
  shapes,
  refinement: 0,
  enhancement,
});
const highRate = (shapes: CodeBook, enhancement: number, refinement = 0): NarrowMode => ({
  lspStages: FINE_LSP,
  hasFramePitch: false,
  pitchGains: tables.PITCH_GAINS_128,
  subframeGains: EIGHT_GAINS,
  shapes,
  refinement,
  enhancement,
});

/** Modes 1 to 8. Mode 0 sends nothing. */
export const NARROW_MODES: readonly NarrowMode[] = [
  lowRate(undefined, undefined, 0),
  lowRate(tables.PITCH_GAINS_32, tables.SHAPES_16_BY_10, 0.6),
  middleRate(tables.SHAPES_32_BY_10, 0.55),
  middleRate(tables.SHAPES_128_BY_8, 0.45),
  highRate(tables.SHAPES_64_BY_5, 0.25),
  highRate(tables.SHAPES_256_BY_5, 0.15),
  highRate(tables.SHAPES_64_BY_5, 0.05, 1 / 2.2),
  lowRate(undefined, tables.SHAPES_32_BY_20, 0.5),
];

export interface HighMode {
  /** Without a book, the band mirrors the innovation of the one below. */
  shapes: CodeBook | undefined;
  hasSigns: boolean;
  refinement: number;
  /** The size of a frame, for skipping it. */
  bits: number;
}

/** Modes 1 to 4. Mode 0 sends nothing. */
export const HIGH_MODES: readonly HighMode[] = [
  { shapes: undefined, hasSigns: false, refinement: 0, bits: 32 },
  { shapes: tables.HIGH_SHAPES_32_BY_10, hasSigns: false, refinement: 0, bits: 108 },
  { shapes: tables.HIGH_SHAPES_128_BY_8, hasSigns: true, refinement: 0, bits: 188 },
  { shapes: tables.HIGH_SHAPES_128_BY_8, hasSigns: true, refinement: 0.4, bits: 348 },
];
