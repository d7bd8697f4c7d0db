export const ATARI_PAL_CLOCK = 1_773_447;
export const ATARI_NTSC_CLOCK = 1_789_772.5;
export const CYCLES_PER_SCANLINE = 114;
export const PAL_SCANLINES = 312;
export const NTSC_SCANLINES = 262;
