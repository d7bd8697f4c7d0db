// Scale factor bands: ISO/IEC 11172-3 table B.8, ISO/IEC 13818-3 table B.2, and MPEG-2.5's for 8 kHz.

export const GRANULE_LINES = 576;
export const SUBBAND_LINES = 18;
/** The most bands of a layout: 13 short ones in three windows. */
export const MOST_BANDS = 39;

interface Widths {
  long: number[];
  short: number[];
}

const WIDTHS_16K: Widths = {
  long: [6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54],
  short: [4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 30, 40, 18],
};

/** In the order of `sampleRateIndex`. */
const WIDTHS: Widths[] = [
  {
    long: [4, 4, 4, 4, 4, 4, 6, 6, 8, 8, 10, 12, 16, 20, 24, 28, 34, 42, 50, 54, 76, 158],
    short: [4, 4, 4, 4, 6, 8, 10, 12, 14, 18, 22, 30, 56],
  },
  {
    long: [4, 4, 4, 4, 4, 4, 6, 6, 6, 8, 10, 12, 16, 18, 22, 28, 34, 40, 46, 54, 54, 192],
    short: [4, 4, 4, 4, 6, 6, 10, 12, 14, 16, 20, 26, 66],
  },
  {
    long: [4, 4, 4, 4, 4, 4, 6, 6, 8, 10, 12, 16, 20, 24, 30, 38, 46, 56, 68, 84, 102, 26],
    short: [4, 4, 4, 4, 6, 8, 12, 16, 20, 26, 34, 42, 12],
  },
  { long: WIDTHS_16K.long, short: [4, 4, 4, 6, 6, 8, 10, 14, 18, 26, 32, 42, 18] },
  {
    long: [6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 18, 22, 26, 32, 38, 46, 54, 62, 70, 76, 36],
    short: [4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 32, 44, 12],
  },
  WIDTHS_16K,
  WIDTHS_16K,
  WIDTHS_16K,
  {
    long: [12, 12, 12, 12, 12, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 76, 90, 2, 2, 2, 2, 2],
    short: [8, 8, 8, 12, 16, 20, 24, 28, 36, 2, 2, 2, 26],
  },
];

/** A granule's bands in the order of the stream: the long ones, then each short one once for each of three windows. */
export interface BandLayout {
  /** The first line of each band, then 576. */
  edges: Int32Array;
  bands: number;
  longBands: number;
}

export const LONG = 0;
export const SHORT = 1;
export const MIXED = 2;

function layoutOf(long: number[], short: number[]): BandLayout {
  const widths = [...long, ...short.flatMap((width) => [width, width, width])];
  let edge = 0;
  const edges = Int32Array.from([0, ...widths], (width) => (edge += width));
  return { edges, bands: widths.length, longBands: long.length };
}

/** By sample rate index, then LONG, SHORT or MIXED. */
export const BAND_LAYOUTS: readonly BandLayout[][] = WIDTHS.map(({ long, short }, rateIndex) => [
  layoutOf(long, []),
  layoutOf([], short),
  layoutOf(long.slice(0, rateIndex < 3 ? 8 : 6), short.slice(3)),
]);
