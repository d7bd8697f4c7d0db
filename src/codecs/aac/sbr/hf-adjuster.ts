import type { SbrBands } from './bands';
import type { SbrChannelData } from './channel-data';
import type { SbrData } from './data';
import type { EdgeList } from './edge-list';
import type { SbrHeader } from './header';
import { ROW, type Subbands } from './qmf';
import { NOISE_IMAGINARY, NOISE_REAL } from './tables';

const NOISE_RE = Float32Array.from(NOISE_REAL, (value) => value * 1e-8);
const NOISE_IM = Float32Array.from(NOISE_IMAGINARY, (value) => value * 1e-8);
/** A sinusoid turns by a quarter in each row. */
const QUARTER_TURN_COS = Float64Array.of(1, 0, -1, 0);

// Gains are kept squared until they are applied, which saves most of the square roots.
const LIMITER_GAINS = [0.70795 ** 2, 1, 1.41254 ** 2, 1e20];
const HIGHEST_GAIN = 1e10;
const HIGHEST_BOOST = 1.584893192 ** 2;
const TINY = 1e-12;

/** How much of the rows one to four steps back goes into a smoothed gain; the current row has the rest. */
const SMOOTHING = Float64Array.of(0.30150283239582, 0.21816949906249, 0.11516383427084, 0.03183050093751);
const SMOOTHED_ROWS = SMOOTHING.length;

/** Shapes the generated high band to its envelopes, and adds noise and sinusoids (ISO/IEC 14496-3 section 4.6.18.7). */
export class HfAdjuster {
  // For the envelope at hand, by subband.
  private readonly measured = new Float64Array(64);
  private readonly gains = new Float64Array(64);
  private readonly noiseLevels = new Float64Array(64);
  private readonly sineLevels = new Float64Array(64);

  /** The latest rows' gains and noise levels, by `subband * SMOOTHED_ROWS + age`. */
  private readonly pastGains = new Float64Array(64 * SMOOTHED_ROWS);
  private readonly pastNoiseLevels = new Float64Array(64 * SMOOTHED_ROWS);
  private hasPast = false;
  private readonly previousSinusoids = new Uint8Array(64);
  private startsWithTransient = false;
  private generation = 0;
  private noiseIndex = 0;
  /** Quarter turns at the frame's first row. */
  private sinePhase = 0;

  /** @param rows In a frame. */
  run({ bands, header, generation }: SbrData, data: SbrChannelData, high: Subbands, rows: number): void {
    const { envelopes, transient, isHighResolution } = data.grid;
    if (generation !== this.generation) {
      this.generation = generation;
      this.noiseIndex = 0;
      this.hasPast = false;
    }
    for (let envelope = 0; envelope < envelopes.count; envelope++) {
      const from = 2 * envelopes.edges[envelope];
      const to = 2 * envelopes.edges[envelope + 1];
      const resolution = isHighResolution[envelope] ? bands.high : bands.low;
      const isTransient = envelope === transient || (envelope === 0 && this.startsWithTransient);
      this.measure(high, bands, from, to);
      if (!header.interpolates) this.averageOverBands(resolution);
      this.findLevels(data, envelope, resolution, isTransient);
      this.limit(bands, header, data.envelopes.values, 64 * envelope, isTransient);
      for (let k = bands.start; k < bands.end; k++) {
        const smoothed = header.smooths && this.hasPast && !isTransient ? Math.min(to, from + SMOOTHED_ROWS) : from;
        if (smoothed > from) this.assembleSmoothed(high, bands, k, from, smoothed);
        this.assemble(high, bands, k, from, smoothed, to, isTransient);
        if (this.sineLevels[k] > 0) this.addSinusoid(high, k, from, to);
        if (header.smooths) this.remember(k, this.hasPast ? to - from : SMOOTHED_ROWS);
      }
      this.hasPast = header.smooths;
      this.noiseIndex = (this.noiseIndex + (to - from) * (bands.end - bands.start)) & 511;
    }
    this.sinePhase = (this.sinePhase + rows) & 3;
    this.startsWithTransient = transient === envelopes.count;
    for (let k = 0; k < 64; k++) this.previousSinusoids[k] = this.hasSinusoid(data, envelopes.count - 1, k) ? 1 : 0;
  }

  clear(): void {
    this.hasPast = this.startsWithTransient = false;
    this.previousSinusoids.fill(0);
  }

  /** A new sinusoid waits for the frame's transient. */
  private hasSinusoid({ sinusoids, grid }: SbrChannelData, envelope: number, k: number): boolean {
    return sinusoids[k] === 1 && (envelope >= grid.transient || this.previousSinusoids[k] === 1);
  }

  private measure({ re, im }: Subbands, { start, end }: SbrBands, from: number, to: number): void {
    for (let k = start; k < end; k++) {
      let energy = 0;
      for (let i = from * ROW + k; i < to * ROW; i += ROW) energy += re[i] * re[i] + im[i] * im[i];
      this.measured[k] = energy / (to - from);
    }
  }

  private averageOverBands({ edges, count }: EdgeList): void {
    const { measured } = this;
    for (let band = 0; band < count; band++) {
      let sum = 0;
      for (let k = edges[band]; k < edges[band + 1]; k++) sum += measured[k];
      for (let k = edges[band]; k < edges[band + 1]; k++) measured[k] = sum / (edges[band + 1] - edges[band]);
    }
  }

  private findLevels(data: SbrChannelData, envelope: number, { edges, count }: EdgeList, isTransient: boolean): void {
    const { envelopes, noiseFloors } = data.grid;
    const floorRow = noiseFloors.count > 1 && envelopes.edges[envelope] >= noiseFloors.edges[1] ? 64 : 0;
    for (let band = 0; band < count; band++) {
      let isTonal = false;
      for (let k = edges[band]; k < edges[band + 1]; k++) isTonal ||= this.hasSinusoid(data, envelope, k);
      for (let k = edges[band]; k < edges[band + 1]; k++) {
        const target = data.envelopes.values[64 * envelope + k];
        const floor = data.noiseFloors.values[floorRow + k];
        const tonalPart = target / (1 + floor);
        this.noiseLevels[k] = tonalPart * floor;
        this.sineLevels[k] = isTonal && this.hasSinusoid(data, envelope, k) ? tonalPart : 0;
        this.gains[k] = (isTonal ? tonalPart * floor : isTransient ? target : tonalPart) / (1 + this.measured[k]);
      }
    }
  }

  /** Caps the gains in each limiter band, makes up the energy that this costs, and turns energies into amplitudes. */
  private limit(bands: SbrBands, header: SbrHeader, targets: Float64Array, row: number, isTransient: boolean): void {
    const { gains, noiseLevels, sineLevels, measured } = this;
    const { edges, count, last } = bands.limiter;
    for (let band = 0; band < count; band++) {
      // A sum that started from a named constant would be boxed at every step.
      let wanted = 0;
      let found = 0;
      for (let k = edges[band]; k < edges[band + 1]; k++) {
        wanted += targets[row + k];
        found += measured[k];
      }
      const cap = Math.min(HIGHEST_GAIN, (LIMITER_GAINS[header.limiterGains] * (wanted + TINY)) / (found + TINY));
      let reached = 0;
      for (let k = edges[band]; k < edges[band + 1]; k++) {
        if (gains[k] > cap) {
          noiseLevels[k] *= cap / gains[k];
          gains[k] = cap;
        }
        reached += measured[k] * gains[k] + (sineLevels[k] > 0 || isTransient ? sineLevels[k] : noiseLevels[k]);
      }
      const boost = Math.min(HIGHEST_BOOST, (wanted + TINY) / (reached + TINY));
      for (let k = edges[band]; k < edges[band + 1]; k++) {
        gains[k] = Math.sqrt(gains[k] * boost);
        noiseLevels[k] = Math.sqrt(noiseLevels[k] * boost);
        if (sineLevels[k] > 0) sineLevels[k] = Math.sqrt(sineLevels[k] * boost);
      }
    }
    // When a narrow last patch is dropped, the limiter's bands may end with the patches.
    for (let k = last; k < bands.end; k++) gains[k] = noiseLevels[k] = sineLevels[k] = 0;
  }

  private assemble(
    { re, im }: Subbands,
    { start, end }: SbrBands,
    k: number,
    envelopeStart: number,
    from: number,
    to: number,
    isTransient: boolean,
  ): void {
    const gain = this.gains[k];
    const level = isTransient || this.sineLevels[k] > 0 ? 0 : this.noiseLevels[k];
    const width = end - start;
    let index = this.noiseIndex + (from - envelopeStart) * width + k - start + 1;
    for (let i = from * ROW + k; i < to * ROW; i += ROW, index += width) {
      re[i] = re[i] * gain + level * NOISE_RE[index & 511];
      im[i] = im[i] * gain + level * NOISE_IM[index & 511];
    }
  }

  /** The first rows of an envelope, where the smoothing filter still sees the ones before it. */
  private assembleSmoothed({ re, im }: Subbands, { start, end }: SbrBands, k: number, from: number, to: number): void {
    for (let step = 0; step < to - from; step++) {
      let gain = this.gains[k];
      let level = this.noiseLevels[k];
      for (let lag = step; lag < SMOOTHED_ROWS; lag++) {
        const past = k * SMOOTHED_ROWS + lag - step;
        gain += SMOOTHING[lag] * (this.pastGains[past] - this.gains[k]);
        level += SMOOTHING[lag] * (this.pastNoiseLevels[past] - this.noiseLevels[k]);
      }
      if (this.sineLevels[k] > 0) level = 0;
      const i = (from + step) * ROW + k;
      const index = (this.noiseIndex + step * (end - start) + k - start + 1) & 511;
      re[i] = re[i] * gain + level * NOISE_RE[index];
      im[i] = im[i] * gain + level * NOISE_IM[index];
    }
  }

  private addSinusoid({ re, im }: Subbands, k: number, from: number, to: number): void {
    const level = this.sineLevels[k];
    for (let row = from; row < to; row++) {
      re[row * ROW + k] += level * QUARTER_TURN_COS[(this.sinePhase + row) & 3];
      im[row * ROW + k] += level * QUARTER_TURN_COS[(this.sinePhase + row + (k & 1 ? 1 : 3)) & 3];
    }
  }

  private remember(k: number, rows: number): void {
    const { pastGains, pastNoiseLevels } = this;
    for (let age = SMOOTHED_ROWS - 1, at = k * SMOOTHED_ROWS + age; age >= 0; age--, at--) {
      pastGains[at] = age < rows ? this.gains[k] : pastGains[at - rows];
      pastNoiseLevels[at] = age < rows ? this.noiseLevels[k] : pastNoiseLevels[at - rows];
    }
  }
}
