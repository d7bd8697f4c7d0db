import { MOST_NOISE_BANDS, type SbrBands } from './bands';
import type { SbrChannelData } from './channel-data';
import { ROW, type Subbands } from './qmf';

/** The low band starts this many rows before the high band, for the predictor's sake. */
export const PREDICTOR_ROWS = 2;

/** The chirp factor that each bs_invf_mode aims for. A step between the first two goes by way of 0.6. */
const CHIRP_TARGETS = [0, 0.75, 0.9, 0.98];

/** Makes the high band from shifted, whitened copies of the low one (ISO/IEC 14496-3 section 4.6.18.6). */
export class HfGenerator {
  private readonly chirps = new Float64Array(MOST_NOISE_BANDS);
  private readonly previousWhitening = new Uint8Array(MOST_NOISE_BANDS);
  /** Two complex coefficients for each low subband. */
  private readonly predictors = new Float64Array(4 * 32);
  private readonly hasPredictor = new Uint8Array(32);

  run(bands: SbrBands, data: SbrChannelData, low: Subbands, high: Subbands): void {
    const { noise, patches, sources } = bands;
    const { envelopes } = data.grid;
    this.updateChirps(data.whitening, noise.count);
    this.hasPredictor.fill(0);
    for (let k = bands.start, band = 0; k < patches.last; k++) {
      while (k >= noise.edges[band + 1]) band++;
      if (this.chirps[band] > 0 && !this.hasPredictor[sources[k]]) this.fitPredictor(low, sources[k]);
      this.patch(low, sources[k], high, k, band, 2 * envelopes.edges[0], 2 * envelopes.last);
    }
  }

  clear(): void {
    this.chirps.fill(0);
    this.previousWhitening.fill(0);
  }

  private updateChirps(whitening: Uint8Array, count: number): void {
    for (let band = 0; band < count; band++) {
      const target = whitening[band] + this.previousWhitening[band] === 1 ? 0.6 : CHIRP_TARGETS[whitening[band]];
      const chirp = target + (target < this.chirps[band] ? 0.25 : 0.09375) * (this.chirps[band] - target);
      this.chirps[band] = chirp < 0.015625 ? 0 : chirp;
    }
    this.previousWhitening.set(whitening);
  }

  /** Second-order linear prediction by the covariance method. `rIJ` sums x[n - I] times the conjugate of x[n - J]. */
  private fitPredictor({ re, im }: Subbands, k: number): void {
    // prettier-ignore
    let olderRe = re[k], olderIm = im[k], oldRe = re[k + ROW], oldIm = im[k + ROW];
    // prettier-ignore
    let r11 = 0, r01Re = 0, r01Im = 0, r02Re = 0, r02Im = 0;
    // The sums one step back differ only by their first and last terms.
    let r22 = olderRe * olderRe + olderIm * olderIm;
    let r12Re = oldRe * olderRe + oldIm * olderIm;
    let r12Im = oldIm * olderRe - oldRe * olderIm;
    for (let i = k + 2 * ROW; i < re.length; i += ROW) {
      const nowRe = re[i];
      const nowIm = im[i];
      r11 += oldRe * oldRe + oldIm * oldIm;
      r01Re += nowRe * oldRe + nowIm * oldIm;
      r01Im += nowIm * oldRe - nowRe * oldIm;
      r02Re += nowRe * olderRe + nowIm * olderIm;
      r02Im += nowIm * olderRe - nowRe * olderIm;
      olderRe = oldRe;
      olderIm = oldIm;
      oldRe = nowRe;
      oldIm = nowIm;
    }
    r22 += r11 - (olderRe * olderRe + olderIm * olderIm);
    r12Re += r01Re - (oldRe * olderRe + oldIm * olderIm);
    r12Im += r01Im - (oldIm * olderRe - oldRe * olderIm);

    const determinant = r22 * r11 - (r12Re * r12Re + r12Im * r12Im) / (1 + 1e-6);
    const secondRe = determinant === 0 ? 0 : (r01Re * r12Re - r01Im * r12Im - r02Re * r11) / determinant;
    const secondIm = determinant === 0 ? 0 : (r01Re * r12Im + r01Im * r12Re - r02Im * r11) / determinant;
    const firstRe = r11 === 0 ? 0 : -(r01Re + secondRe * r12Re + secondIm * r12Im) / r11;
    const firstIm = r11 === 0 ? 0 : -(r01Im + secondIm * r12Re - secondRe * r12Im) / r11;
    const isStable = firstRe * firstRe + firstIm * firstIm < 16 && secondRe * secondRe + secondIm * secondIm < 16;
    this.predictors[4 * k] = isStable ? firstRe : 0;
    this.predictors[4 * k + 1] = isStable ? firstIm : 0;
    this.predictors[4 * k + 2] = isStable ? secondRe : 0;
    this.predictors[4 * k + 3] = isStable ? secondIm : 0;
    this.hasPredictor[k] = 1;
  }

  private patch(
    low: Subbands,
    source: number,
    high: Subbands,
    k: number,
    band: number,
    from: number,
    to: number,
  ): void {
    const { re, im } = low;
    const { re: highRe, im: highIm } = high;
    const chirp = this.chirps[band];
    const firstRe = chirp * this.predictors[4 * source];
    const firstIm = chirp * this.predictors[4 * source + 1];
    const secondRe = chirp * chirp * this.predictors[4 * source + 2];
    const secondIm = chirp * chirp * this.predictors[4 * source + 3];
    let i = from * ROW + source;
    // prettier-ignore
    let olderRe = re[i], olderIm = im[i], oldRe = re[i + ROW], oldIm = im[i + ROW];
    i += PREDICTOR_ROWS * ROW;
    for (let at = from * ROW + k; at < to * ROW; at += ROW, i += ROW) {
      const nowRe = re[i];
      const nowIm = im[i];
      highRe[at] = nowRe + firstRe * oldRe - firstIm * oldIm + secondRe * olderRe - secondIm * olderIm;
      highIm[at] = nowIm + firstRe * oldIm + firstIm * oldRe + secondRe * olderIm + secondIm * olderRe;
      olderRe = oldRe;
      olderIm = oldIm;
      oldRe = nowRe;
      oldIm = nowIm;
    }
  }
}
