import type { BitReader } from '../../io/bit-reader';
import { HuffmanTable } from '../../io/huffman';
import type { BlockLayout } from './layout';
import { NOISE_GAIN_STEPS } from './tables';

const GAIN_TABLE = HuffmanTable.fromLeaves(NOISE_GAIN_STEPS.lengths, NOISE_GAIN_STEPS);
const MOST_BANDS = 26;
const PERIOD = 8192;

/** Uniform noise of unit power, shared by a stream's channels. */
export class NoiseSource {
  private readonly values = new Float32Array(PERIOD);
  private index = 0;

  constructor() {
    for (let i = 0, state = 1; i < PERIOD; i++) {
      state = (Math.imul(state, 314159) + 1) | 0;
      this.values[i] = (state / 2 ** 31) * Math.sqrt(3);
    }
  }

  fill(lines: Float32Array, count: number): void {
    const { values, index } = this;
    for (let i = 0; i < count; i++) lines[i] = values[(index + i) & (PERIOD - 1)];
    this.index = (index + count) & (PERIOD - 1);
  }

  clear(): void {
    this.index = 0;
  }
}

function meanSquare(weights: Float32Array, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += weights[i] * weights[i];
  return sum / (end - start);
}

/** Noise coding for one channel: high bands sent as a gain alone, and faint noise under all other lines. */
export class NoiseBands {
  private readonly isNoise = new Uint8Array(MOST_BANDS);
  private readonly decibels = new Int32Array(MOST_BANDS);

  /** @param dither The level of the faint noise, in quantiser steps. */
  constructor(
    private readonly source: NoiseSource,
    private readonly dither: number,
  ) {}

  /** Returns how many lines the noise replaces. */
  readChoice(bits: BitReader, { noiseEdges }: BlockLayout): number {
    let replaced = 0;
    for (let band = 0; band < noiseEdges.length - 1; band++) {
      this.isNoise[band] = bits.read(1);
      if (this.isNoise[band]) replaced += noiseEdges[band + 1] - noiseEdges[band];
    }
    return replaced;
  }

  readGains(bits: BitReader, { noiseEdges }: BlockLayout): void {
    for (let band = 0, gain = 0, isFirst = true; band < noiseEdges.length - 1; band++) {
      if (!this.isNoise[band]) continue;
      gain = isFirst ? bits.read(7) - 19 : gain + GAIN_TABLE.read(bits);
      this.decibels[band] = gain;
      isFirst = false;
    }
  }

  /** @param levels The coded lines, which pass over the noise bands. */
  render(
    layout: BlockLayout,
    levels: Float32Array,
    weights: Float32Array,
    peak: number,
    decibels: number,
    out: Float32Array,
  ): void {
    const { size, codedStart, codedEnd, noiseEdges } = layout;
    const { dither, isNoise } = this;
    const step = 10 ** (decibels / 20) / peak;
    this.source.fill(out, size);

    // Noise gains are relative to the envelope in the highest noise band.
    let highest = noiseEdges.length - 2;
    while (highest >= 0 && !isNoise[highest]) highest--;
    const reference = highest < 0 ? 1 : meanSquare(weights, noiseEdges[highest], noiseEdges[highest + 1]);

    let line = 0;
    for (; line < codedStart; line++) out[line] *= dither * weights[line] * step;
    for (let edge = 0, next = 0; edge < noiseEdges.length; edge++) {
      const end = noiseEdges[edge];
      if (edge > 0 && isNoise[edge - 1]) {
        const gain =
          (Math.sqrt(meanSquare(weights, line, end) / reference) * 10 ** (this.decibels[edge - 1] / 20)) / peak;
        for (; line < end; line++) out[line] *= weights[line] * gain;
      } else {
        for (; line < end; line++) out[line] = (levels[next++] + out[line] * dither) * weights[line] * step;
      }
    }
    for (const gain = dither * weights[codedEnd - 1] * step; line < size; line++) out[line] *= gain;
  }
}
