// WAV's speaker bits.
export const LEFT = 0x1;
export const RIGHT = 0x2;
export const CENTRE = 0x4;
export const LFE = 0x8;
export const REAR = 0x100;
export const LEFT_SURROUND = 0x200;
export const RIGHT_SURROUND = 0x400;

/** The full-range speakers of each channel mode, in the order in which they are coded. */
export const MODE_SPEAKERS: readonly (readonly number[])[] = [
  [LEFT, RIGHT],
  [CENTRE],
  [LEFT, RIGHT],
  [LEFT, CENTRE, RIGHT],
  [LEFT, RIGHT, REAR],
  [LEFT, CENTRE, RIGHT, REAR],
  [LEFT, RIGHT, LEFT_SURROUND, RIGHT_SURROUND],
  [LEFT, CENTRE, RIGHT, LEFT_SURROUND, RIGHT_SURROUND],
];
