import { kaiser } from './windows';

const OVERSAMPLING = 4;
const TAPS = 32;
const KAISER_BETA = 7;
/** A peak between two samples that are both this far below the record would have to be contrived. */
const CANDIDATE_SHARE = 0.4;

const WEIGHTS = Float64Array.from({ length: (OVERSAMPLING - 1) * TAPS }, (_, i) => {
  const time = (i % TAPS) - (TAPS / 2 - 1) - (Math.floor(i / TAPS) + 1) / OVERSAMPLING;
  return (Math.sin(Math.PI * time) / (Math.PI * time)) * kaiser(time / (TAPS / 2), KAISER_BETA);
});

/** One channel's highest level, between the samples too (ITU-R BS.1770, annex 2). */
export class TruePeakMeter {
  peak = 0;
  /** The last TAPS samples of the block before, then the current block. */
  private window = new Float32Array(TAPS);

  add(samples: Float32Array, frames: number): void {
    if (this.window.length < TAPS + frames) {
      const before = this.window;
      (this.window = new Float32Array(TAPS + frames)).set(before);
    }
    const { window } = this;
    window.set(samples.subarray(0, frames), TAPS);
    let { peak } = this;
    for (let start = 1; start <= frames; start++) {
      const nearest = Math.max(Math.abs(window[start + TAPS / 2 - 1]), Math.abs(window[start + TAPS / 2]));
      if (nearest <= CANDIDATE_SHARE * peak) continue;
      let quarter = 0;
      let half = 0;
      let threeQuarters = 0;
      for (let tap = 0; tap < TAPS; tap++) {
        const sample = window[start + tap];
        quarter += WEIGHTS[tap] * sample;
        half += WEIGHTS[TAPS + tap] * sample;
        threeQuarters += WEIGHTS[2 * TAPS + tap] * sample;
      }
      peak = Math.max(peak, nearest, Math.abs(quarter), Math.abs(half), Math.abs(threeQuarters));
    }
    this.peak = peak;
    window.copyWithin(0, frames, frames + TAPS);
  }

  /** Takes in the last samples, which are still short of the filter's centre. */
  finish(): number {
    const last = this.window.subarray(TAPS / 2, TAPS);
    return Math.max(this.peak, ...last.map(Math.abs));
  }
}
