import * as tables from './tables';

export const HIGHEST_ORDER = 16;

/** How the line spectral frequencies (LSFs) of one filter order are quantized (RFC 6716 section 4.2.7.5). */
export interface SpectralModel {
  order: number;
  /** Q16. */
  residualStep: number;
  spacing: number[];
  rootOrder: number[];
  vectors: LsfVector[];
}

export interface LsfVector {
  /** Q8. */
  frequencies: number[];
  /** Q9: a residual counts for less where frequencies lie close together. */
  weights: number[];
  /** Q8: how much of each residual is predicted from the one above it. */
  predictors: number[];
  /** Indexes into LSF_RESIDUAL. */
  distributions: number[];
}

/** The format's approximation of a square root. */
function squareRoot(value: number): number {
  const length = 32 - Math.clz32(value);
  const estimate = (length & 1 ? 32768 : 46214) >> ((32 - length) >> 1);
  return estimate + ((213 * ((value >> (length - 8)) & 127) * estimate) >> 16);
}

function weightsOf(frequencies: number[]): number[] {
  const edges = [0, ...frequencies, 256];
  const closeness = (gap: number): number => Math.floor(1024 / (edges[gap + 1] - edges[gap]));
  return frequencies.map((_, k) => squareRoot((closeness(k) + closeness(k + 1)) << 16));
}

function vectorsOf(
  vectors: number[][],
  residualChoices: string[],
  firstDistribution: number,
  predictorChoices: string[],
  predictors: number[][],
): LsfVector[] {
  return vectors.map((frequencies, index) => ({
    frequencies,
    weights: weightsOf(frequencies),
    predictors: [...Array.from(predictorChoices[index], (digit, k) => predictors[Number(digit)][k]), 0],
    distributions: Array.from(residualChoices[index], (digit) => firstDistribution + Number(digit)),
  }));
}

const ORDER_10: SpectralModel = {
  order: 10,
  residualStep: 11796,
  spacing: tables.LSF_SPACING_10,
  rootOrder: tables.LSF_ROOT_ORDER_10,
  vectors: vectorsOf(
    tables.LSF_VECTORS_10,
    tables.LSF_RESIDUAL_CHOICES_10,
    0,
    tables.LSF_PREDICTOR_CHOICES_10,
    tables.LSF_PREDICTORS_10,
  ),
};

const ORDER_16: SpectralModel = {
  order: 16,
  residualStep: 9830,
  spacing: tables.LSF_SPACING_16,
  rootOrder: tables.LSF_ROOT_ORDER_16,
  vectors: vectorsOf(
    tables.LSF_VECTORS_16,
    tables.LSF_RESIDUAL_CHOICES_16,
    8,
    tables.LSF_PREDICTOR_CHOICES_16,
    tables.LSF_PREDICTORS_16,
  ),
};

/** By bandwidth. */
export const SPECTRAL_MODELS = [ORDER_10, ORDER_10, ORDER_16];
