export const PIECE_FRAMES = 1024;
/** Working buffers start with this many slots for a pass's earlier outputs. */
export const HISTORY = 8;
/** Where the second channel starts in SAMPLES. */
export const PLANE = HISTORY + PIECE_FRAMES;

/** The piece being decoded, whichever block it is from. As a constant, its address and length go into the compiled code. */
export const SAMPLES = new Int32Array(2 * PLANE);
export const PLANES = [SAMPLES.subarray(0, PLANE), SAMPLES.subarray(PLANE)];
