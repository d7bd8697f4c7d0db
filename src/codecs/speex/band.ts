export const SUBFRAMES = 4;

const FIRST_SEED = 1000;
/** Brings 23 random bits, centred, to a standard deviation of one. */
const NOISE_SCALE = 3.4642 / 2 ** 23;

/** A decoded frame of everything up to some frequency, and what the band above predicts itself from. */
export abstract class Band {
  /** On the scale of 16-bit samples. */
  readonly output: Float64Array;
  /** The part of the excitation that no predictor gave, at the rate of `output`. */
  readonly innovation: Float64Array;
  /** By subframe: the excitation's RMS level. */
  readonly levels = new Float64Array(SUBFRAMES);
  /** By subframe: the inverse of the filter's gain at the top of the band. */
  readonly edgeResponses = new Float64Array(SUBFRAMES);
  /** In an array, because a field would box a value of 32 bits. */
  private readonly seed = Int32Array.of(FIRST_SEED);

  constructor(frameLength: number) {
    this.output = new Float64Array(frameLength);
    this.innovation = new Float64Array(frameLength);
  }

  reset(): void {
    this.seed[0] = FIRST_SEED;
  }

  /** The format's own noise sequence, at unit level. */
  protected fillWithNoise(target: Float64Array, start: number, end: number): void {
    let seed = this.seed[0];
    for (let i = start; i < end; i++) {
      seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
      target[i] = ((seed & 0x7fffff) - 0x400000) * NOISE_SCALE;
    }
    this.seed[0] = seed;
  }

  /** Sets `levels[subframe]` from the samples between `start` and `end`. */
  protected measureLevel(subframe: number, samples: Float64Array, start: number, end: number): void {
    let energy = 0;
    for (let i = start; i < end; i++) energy += samples[i] * samples[i];
    this.levels[subframe] = Math.sqrt(0.1 + energy / (end - start));
  }

  /** Noise as loud as the last frame's excitation, to bridge a pause in transmission. */
  protected fillWithComfortNoise(target: Float64Array, start: number, end: number): void {
    let energy = 0;
    for (let subframe = 0; subframe < SUBFRAMES; subframe++) energy += this.levels[subframe] * this.levels[subframe];
    const level = Math.sqrt(energy / SUBFRAMES);
    this.fillWithNoise(target, start, end);
    for (let i = start; i < end; i++) target[i] *= level;
  }
}
