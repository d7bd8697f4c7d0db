// The two ways in which parametric stereo splits the lowest QMF subbands (ISO/IEC 14496-3 section 8.6.4.3).

export const HYBRID_TAPS = 13;

export interface HybridBand {
  subband: number;
  /** Complex, oldest sample first. None where the subband is not split. */
  taps: Float64Array | undefined;
  /** The parameter band that steers it. */
  parameter: number;
  /** In subbands. */
  centre: number;
  /** Whether it holds negative frequencies, whose phase turns the other way. */
  isMirrored: boolean;
}

export interface HybridLayout {
  bands: HybridBand[];
  parameterCount: number;
  /** How many parameter bands can have a phase. */
  phaseCount: number;
  /** The first band whose reverberation is damped. */
  decayStart: number;
}

// The first seven taps of each symmetric prototype.
// prettier-ignore
const TWO_WAY = [0, 0.01899487526049, 0, -0.07293139167538, 0, 0.30596630545168, 0.5],
  FOUR_WAY = [-0.05908211155639, -0.04871498374946, 0, 0.07778723915851, 0.16486303567403, 0.23279856662996, 1 / 4],
  EIGHT_WAY_20 = [0.00746082949812, 0.02270420949825, 0.04546865930473, 0.07266113929591, 0.09885108575264,
    0.11793710567217, 1 / 8],
  EIGHT_WAY_34 = [0.01565675600122, 0.03752716391991, 0.05417891378782, 0.08417044116767, 0.10307344158036,
    0.12222452249753, 1 / 8],
  TWELVE_WAY = [0.04081179924692, 0.03812810994926, 0.05144908135699, 0.06399831151592, 0.07428313801106,
    0.08100347892914, 1 / 12];

/** The sum of the prototype shifted to each of `frequencies`, in cycles a sample. */
function modulate(prototype: number[], frequencies: number[]): Float64Array {
  const taps = new Float64Array(2 * HYBRID_TAPS);
  for (const frequency of frequencies) {
    for (let n = 0; n < HYBRID_TAPS; n++) {
      const angle = 2 * Math.PI * frequency * (6 - n);
      taps[2 * n] += prototype[Math.min(n, 12 - n)] * Math.cos(angle);
      taps[2 * n + 1] += prototype[Math.min(n, 12 - n)] * Math.sin(angle);
    }
  }
  return taps;
}

/** @param edges The subbands at which the parameter bands from `firstParameter` on begin. */
function unsplitBands(firstParameter: number, edges: number[]): HybridBand[] {
  return Array.from({ length: 64 - edges[0] }, (_, i) => {
    const subband = edges[0] + i;
    const parameter = firstParameter + edges.findLastIndex((edge) => edge <= subband);
    return { subband, taps: undefined, parameter, centre: subband + 0.5, isMirrored: false };
  });
}

export function twentyBandLayout(): HybridLayout {
  const lowest = [[6], [7], [0], [1], [2, 5], [3, 4]].map((filters, i) => ({
    subband: 0,
    taps: modulate(
      EIGHT_WAY_20,
      filters.map((q) => (q + 0.5) / 8),
    ),
    parameter: i < 2 ? 1 - i : i - 2,
    centre: (2 * i - 3) / 8,
    isMirrored: i < 2,
  }));
  const halves = [0.5, 0, 0, 0.5].map((frequency, i) => ({
    subband: 1 + (i >> 1),
    taps: modulate(TWO_WAY, [frequency]),
    parameter: 4 + i,
    centre: 1.25 + i / 2,
    isMirrored: false,
  }));
  const bands = [...lowest, ...halves, ...unsplitBands(8, [3, 4, 5, 6, 7, 8, 9, 11, 14, 18, 23, 35])];
  return { bands, parameterCount: 20, phaseCount: 11, decayStart: 10 };
}

/** For subbands 0 to 4: each part's parameter band, and its centre in 24ths of a subband. */
// prettier-ignore
const SPLITS_34 = [
  { prototype: TWELVE_WAY, parameters: [0, 1, 2, 3, 4, 5, 6, 6, 7, 2, 1, 0],
    centres: [2, 6, 10, 14, 18, 22, 26, 30, 34, -10, -6, -2] },
  { prototype: EIGHT_WAY_34, parameters: [10, 10, 4, 5, 6, 7, 8, 9], centres: [51, 57, 15, 21, 27, 33, 39, 45] },
  { prototype: FOUR_WAY, parameters: [10, 11, 12, 9], centres: [54, 66, 78, 42] },
  { prototype: FOUR_WAY, parameters: [14, 11, 12, 13], centres: [102, 66, 78, 90] },
  { prototype: FOUR_WAY, parameters: [14, 15, 16, 13], centres: [102, 114, 126, 90] },
];

export function thirtyFourBandLayout(): HybridLayout {
  const split = SPLITS_34.flatMap(({ prototype, parameters, centres }, subband) =>
    parameters.map((parameter, q) => ({
      subband,
      taps: modulate(prototype, [(q + 0.5) / parameters.length]),
      parameter,
      centre: centres[q] / 24,
      isMirrored: centres[q] < 0 || (subband === 1 && q < 2),
    })),
  );
  const bands = [...split, ...unsplitBands(16, [5, 6, 7, 8, 9, 10, 11, 13, 15, 17, 19, 21, 24, 27, 30, 33, 37, 41])];
  return { bands, parameterCount: 34, phaseCount: 17, decayStart: 32 };
}
