const CORNER_HZ = 700;
/** In the bass, the far ear hears a one-sided sound this much below the near ear. */
const SEPARATION_DB = 4.5;

/**
 * Narrows the stereo image below 700 Hz, as a head does between two loudspeakers. Only the difference of the channels
 * is filtered, so a centred sound passes unchanged.
 */
export class Crossfeed {
  private lowDifference = 0;
  private readonly smoothing: number;
  private readonly share = 1 / (1 + 10 ** (SEPARATION_DB / 20));

  constructor(sampleRate: number) {
    this.smoothing = 1 - Math.exp((-2 * Math.PI * CORNER_HZ) / sampleRate);
  }

  process(left: Float32Array, right: Float32Array, frames: number): void {
    const { smoothing, share } = this;
    let low = this.lowDifference;
    for (let i = 0; i < frames; i++) {
      low += smoothing * (left[i] - right[i] - low);
      left[i] -= share * low;
      right[i] += share * low;
    }
    this.lowDifference = Math.abs(low) < 1e-30 ? 0 : low;
  }
}
