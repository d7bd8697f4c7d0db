export const MOST_SUBFRAMES = 4;
/** 20 ms at 16 kHz. */
export const LONGEST_FRAME = 320;

/** The rate and length of a SILK frame. */
export interface Layout {
  /** Narrow, medium or wide band. */
  bandwidth: number;
  kilohertz: number;
  /** Of 5 ms each. */
  subframes: number;
  subframeLength: number;
  /** An index into PITCH_CONTOURS. */
  contourBook: number;
}

/** By bandwidth, for 10 and 20 ms. */
export const LAYOUTS: Layout[][] = [8, 12, 16].map((kilohertz, bandwidth) =>
  [2, MOST_SUBFRAMES].map((subframes, index) => ({
    bandwidth,
    kilohertz,
    subframes,
    subframeLength: 5 * kilohertz,
    contourBook: (bandwidth > 0 ? 2 : 0) + index,
  })),
);
