// The constants that ATRAC3 fixes. It has no public specification; the FFmpeg project published the values.
// Code books list their leaves from all zeros to all ones, so the lengths fix the codes.

/** The first line of each subband, and the end of the last. */
// prettier-ignore
export const SUBBAND_STARTS = [
  0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256, 288, 320, 352, 384, 416, 448, 480,
  512, 576, 640, 704, 768, 896, 1024,
];

/** For each quantiser, half the number of its steps. */
// prettier-ignore
export const QUANTISER_RANGES = [0, 1.5, 2.5, 3.5, 4.5, 7.5, 15.5, 31.5];

/** For each quantiser, the bits of a value that is not Huffman coded. */
// prettier-ignore
export const PLAIN_BITS = [0, 2, 3, 3, 4, 4, 5, 6];

/** The pairs of values for which the symbols of quantiser 1 stand. */
// prettier-ignore
export const PAIR_VALUES = [0, 0, 0, 1, 0, -1, 1, 0, -1, 0, 1, 1, 1, -1, -1, 1, -1, -1];

/** For quantisers 1 to 7. */
// prettier-ignore
export const VALUE_BOOKS = [
  {
    lengths: [1, 3, 3, 4, 4, 5, 5, 5, 5],
    symbols: [0, 1, 2, 3, 4, 5, 6, 7, 8],
  },
  {
    lengths: [1, 3, 3, 3, 3],
    symbols: [0, 1, -1, 2, -2],
  },
  {
    lengths: [1, 3, 3, 4, 4, 4, 4],
    symbols: [0, 1, -1, 2, -2, 3, -3],
  },
  {
    lengths: [1, 3, 3, 4, 4, 5, 5, 5, 5],
    symbols: [0, 1, -1, 2, -2, 3, -3, 4, -4],
  },
  {
    lengths: [2, 3, 3, 4, 4, 4, 4, 4, 4, 5, 5, 6, 6, 6, 6],
    symbols: [0, 1, -1, 2, -2, 3, -3, 7, -7, 4, -4, 5, -5, 6, -6],
  },
  {
    lengths: [3, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7],
    symbols: [
      0, 1, -1, 2, -2, 3, -3, 15, -15, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8, 9, -9, 10, -10, 11, -11, 12, -12, 13, -13,
      14, -14,
    ],
  },
  {
    lengths: [
      3, 4, 4, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7,
      7, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
    ],
    symbols: [
      0, 31, -31, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8, 9, -9, 10, -10, 11, -11, 12, -12, 13, -13,
      14, -14, 15, -15, 16, -16, 17, -17, 18, -18, 19, -19, 20, -20, 21, -21, 22, -22, 23, -23, 24, -24, 25, -25, 26,
      -26, 27, -27, 28, -28, 29, -29, 30, -30,
    ],
  },
];

/** The first half of the symmetric 48-tap filter that joins two bands. */
// prettier-ignore
export const QMF_HALF = [
  -0.00001461907, -0.00009205479, -0.000056157569, 0.00030117269, 0.0002422519, -0.00085293897, -0.0005205574,
  0.0020340169, 0.00078333891, -0.0042153862, -0.00075614988, 0.0078402944, -0.000061169922, -0.01344162,
  0.0024626821, 0.021736089, -0.007801671, -0.034090221, 0.01880949, 0.054326009, -0.043596379,
  -0.099384367, 0.13207909, 0.46424159,
];
