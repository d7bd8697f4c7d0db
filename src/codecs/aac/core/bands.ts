/** The scalefactor bands of one window length at one sample rate. */
export interface Bands {
  /** One more than there are bands. */
  edges: Int32Array;
  count: number;
  /** TNS reaches no higher than this band. */
  tnsLimit: number;
}

/** Band widths, with repeats as "count x width" (ISO/IEC 14496-3 section 4.5.4). */
const LONG_96K = '14x4 5x8 5x12 2x16 24 28 36 44 11x64';
const LONG_64K = '14x4 4x8 3x12 3x16 20 2x24 28 36 18x40';
const LONG_48K = '10x4 7x8 4x12 2x16 2x20 2x24 2x28 19x32 96';
const LONG_32K = '10x4 7x8 4x12 2x16 2x20 2x24 2x28 22x32';
const LONG_24K = '11x4 10x8 4x12 3x16 2x20 2x24 2x28 32 2x36 40 44 48 2x52 5x64';
const LONG_16K = '11x8 9x12 4x16 3x20 2x24 2x28 32 36 2x40 44 48 52 56 60 3x64';
const LONG_8K = '13x12 7x16 4x20 3x24 2x28 32 2x36 40 44 48 52 56 60 64 80';
const SHORT_96K = '6x4 3x8 16 28 36';
const SHORT_48K = '5x4 3x8 3x12 3x16';
const SHORT_24K = '7x4 3x8 2x12 2x16 20';
const SHORT_16K = '8x4 2x8 2x12 16 2x20';
const SHORT_8K = '7x4 4x8 12 16 2x20';

const RATE_CLASSES = [
  { from: 75132, long: LONG_96K, short: SHORT_96K, longTns: 31, shortTns: 9 },
  { from: 55426, long: LONG_64K, short: SHORT_96K, longTns: 34, shortTns: 10 },
  { from: 46009, long: LONG_48K, short: SHORT_48K, longTns: 40, shortTns: 14 },
  { from: 37566, long: LONG_48K, short: SHORT_48K, longTns: 42, shortTns: 14 },
  { from: 27713, long: LONG_32K, short: SHORT_48K, longTns: 51, shortTns: 14 },
  { from: 18783, long: LONG_24K, short: SHORT_24K, longTns: 46, shortTns: 14 },
  { from: 9391, long: LONG_16K, short: SHORT_16K, longTns: 42, shortTns: 14 },
  { from: 0, long: LONG_8K, short: SHORT_8K, longTns: 39, shortTns: 14 },
];

/** The 960-sample frame uses the same bands, cut off at its end. */
function expand(widths: string, windowLength: number, tnsLimit: number): Bands {
  const edges = [0];
  let edge = 0;
  for (const run of widths.split(' ')) {
    const [width, repeats = 1] = run.split('x').map(Number).reverse();
    for (let i = 0; i < repeats && edge < windowLength; i++) edges.push(Math.min((edge += width), windowLength));
  }
  return { edges: Int32Array.from(edges), count: edges.length - 1, tnsLimit };
}

export interface BandTables {
  frameLength: number;
  long: Bands;
  short: Bands;
}

export function bandTables(sampleRate: number, frameLength: number): BandTables {
  const { long, short, longTns, shortTns } = RATE_CLASSES[RATE_CLASSES.findIndex(({ from }) => sampleRate >= from)];
  return { frameLength, long: expand(long, frameLength, longTns), short: expand(short, frameLength / 8, shortTns) };
}
