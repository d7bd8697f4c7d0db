import type { BitReader } from '../../io/bit-reader';
import { HuffmanTable } from '../../io/huffman';
import { NEPERS_PER_DECIBEL } from './config';
import type { Envelope } from './envelope';
import type { BlockLayout } from './layout';
import { NOISE_GAIN_STEPS } from './tables';

const GAIN_TABLE = HuffmanTable.fromLeaves(NOISE_GAIN_STEPS.lengths, NOISE_GAIN_STEPS);
const MOST_BANDS = 26;
const PERIOD = 8192;
const LARGEST_BLOCK = 2048;

/** Uniform noise of unit power. Its start is repeated at the end, so that a block never has to wrap around. */
const NOISE = new Float32Array(PERIOD + LARGEST_BLOCK);

/** The place in the noise, which a stream's channels share. */
export class NoiseSource {
  private index = 0;

  constructor() {
    if (NOISE[0] !== 0) return;
    const scale = Math.sqrt(3) / 2 ** 31;
    for (let i = 0, state = 1; i < PERIOD; i++) {
      state = (Math.imul(state, 314159) + 1) | 0;
      NOISE[i] = state * scale;
    }
    NOISE.copyWithin(PERIOD, 0);
  }

  /** Returns where in NOISE the next `count` values start. */
  take(count: number): number {
    const { index } = this;
    this.index = (index + count) & (PERIOD - 1);
    return index;
  }

  clear(): void {
    this.index = 0;
  }
}

/** Noise coding for one channel: high bands sent as a gain alone, and faint noise under all other lines. */
export class NoiseBands {
  private readonly isNoise = new Uint8Array(MOST_BANDS);
  private readonly decibels = new Int32Array(MOST_BANDS);
  private readonly gains = new Float64Array(MOST_BANDS);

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
  render(layout: BlockLayout, levels: Float32Array, envelope: Envelope, decibels: number, out: Float32Array): void {
    const { size, codedStart, codedEnd, noiseEdges } = layout;
    const { dither, isNoise } = this;
    const weights = envelope.weightsFor(layout);
    const step = Math.exp(decibels * NEPERS_PER_DECIBEL) / envelope.peak;
    const noise = this.source.take(size);
    this.findGains(noiseEdges, weights);

    let line = 0;
    for (; line < codedStart; line++) out[line] = NOISE[noise + line] * dither * weights[line] * step;
    for (let edge = 0, next = 0; edge < noiseEdges.length; edge++) {
      const end = noiseEdges[edge];
      if (edge > 0 && isNoise[edge - 1]) {
        const gain = this.gains[edge - 1] / envelope.peak;
        for (; line < end; line++) out[line] = NOISE[noise + line] * weights[line] * gain;
        continue;
      }
      // Two lines a turn, for the reason given in dsp/planes.ts.
      for (; line < end - 1; line += 2, next += 2) {
        out[line] = (levels[next] + NOISE[noise + line] * dither) * weights[line] * step;
        out[line + 1] = (levels[next + 1] + NOISE[noise + line + 1] * dither) * weights[line + 1] * step;
      }
      for (; line < end; line++) out[line] = (levels[next++] + NOISE[noise + line] * dither) * weights[line] * step;
    }
    for (const gain = dither * weights[codedEnd - 1] * step; line < size; line++)
      out[line] = NOISE[noise + line] * gain;
  }

  /** A band's gain also follows its envelope's power, relative to that in the highest noise band. */
  private findGains(noiseEdges: Int32Array, weights: Float32Array): void {
    for (let band = noiseEdges.length - 2, reference = 0; band >= 0; band--) {
      if (!this.isNoise[band]) continue;
      const start = noiseEdges[band];
      const end = noiseEdges[band + 1];
      let sum = 0;
      for (let line = start; line < end; line++) sum += weights[line] * weights[line];
      const power = sum / (end - start);
      if (reference === 0) reference = power;
      this.gains[band] = Math.sqrt(power / reference) * Math.exp(this.decibels[band] * NEPERS_PER_DECIBEL);
    }
  }
}
