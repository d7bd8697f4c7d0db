// A cell is one voice's part of a row, held as its four bytes in one integer.

export const CELL_BYTES = 4;
export const ROWS = 64;

export const ARPEGGIO = 0x0;
export const SLIDE_UP = 0x1;
export const SLIDE_DOWN = 0x2;
export const SLIDE_TO_NOTE = 0x3;
export const VIBRATO = 0x4;
export const SLIDE_TO_NOTE_AND_VOLUME = 0x5;
export const VIBRATO_AND_VOLUME = 0x6;
export const TREMOLO = 0x7;
export const PAN = 0x8;
export const SAMPLE_OFFSET = 0x9;
export const VOLUME_SLIDE = 0xa;
export const JUMP = 0xb;
export const VOLUME = 0xc;
export const BREAK = 0xd;
const EXTENDED = 0xe;
export const SPEED = 0xf;

export const FILTER = 0xe0;
export const FINE_SLIDE_UP = 0xe1;
export const FINE_SLIDE_DOWN = 0xe2;
export const GLISSANDO = 0xe3;
export const VIBRATO_SHAPE = 0xe4;
export const FINETUNE = 0xe5;
export const PATTERN_LOOP = 0xe6;
export const TREMOLO_SHAPE = 0xe7;
export const COARSE_PAN = 0xe8;
export const RETRIGGER = 0xe9;
export const FINE_VOLUME_UP = 0xea;
export const FINE_VOLUME_DOWN = 0xeb;
export const NOTE_CUT = 0xec;
export const NOTE_DELAY = 0xed;
export const PATTERN_DELAY = 0xee;
export const INVERT_LOOP = 0xef;

export function cellAt(patterns: Uint8Array, offset: number): number {
  return (patterns[offset] << 24) | (patterns[offset + 1] << 16) | (patterns[offset + 2] << 8) | patterns[offset + 3];
}

/** From 1; 0 for none. */
export const sampleOf = (cell: number): number => ((cell >>> 24) & 0xf0) | ((cell >> 12) & 0x0f);
export const periodOf = (cell: number): number => (cell >> 16) & 0xfff;

const isExtended = (cell: number): boolean => ((cell >> 8) & 0xf) === EXTENDED;

/** An extended effect has two digits, and leaves one for its parameter. */
export const effectOf = (cell: number): number => (isExtended(cell) ? (cell >> 4) & 0xff : (cell >> 8) & 0xf);
export const parameterOf = (cell: number): number => cell & (isExtended(cell) ? 0xf : 0xff);

export const signedNibble = (nibble: number): number => (nibble << 28) >> 28;
