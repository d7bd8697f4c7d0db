import { ROW, Subbands } from '../sbr/qmf';
import { BandSignal, FRAME_START, HYBRID_REACH } from './band-signal';
import { MOST_BANDS, type PsData } from './data';
import { type HybridLayout, thirtyFourBandLayout, twentyBandLayout } from './hybrid-bands';
import { MATRIX_SET, MATRIX_SIZE, MixingMatrices } from './mixing';

const SPLIT_SUBBANDS = 5;
const PEAK_DECAY = 0.76592833836465;
const POWER_SMOOTHING = 0.25;
const TRANSIENT_IMPACT = 1.5;

interface Bank {
  layout: HybridLayout;
  signals: BandSignal[];
}

function createBank(layout: HybridLayout, rows: number): Bank {
  return { layout, signals: layout.bands.map((band, i) => new BandSignal(band, i - layout.decayStart, rows)) };
}

/** Parametric stereo: two channels from one and its decorrelated twin (ISO/IEC 14496-3 section 8.6.4). */
export class PsRenderer {
  readonly left: Subbands;
  readonly right: Subbands;
  private readonly bank20: Bank;
  /** Few streams use it, so it is made when one does. */
  private bank34: Bank | undefined;
  private bank: Bank;
  private readonly matrices = new MixingMatrices();
  /** The lowest subbands as complex samples, with the rows around the frame that their filters need. */
  private readonly splitInputs: Float64Array[];
  /** By `parameter band * rows + row`: first the power, then the gain that keeps transients from echoing. */
  private readonly ducking: Float64Array;
  /** For each parameter band: the decaying peak, the smoothed power, and their smoothed difference. */
  private readonly followers = new Float64Array(3 * MOST_BANDS);
  private activeBands = 0;

  constructor(private readonly rows: number) {
    this.left = new Subbands(rows);
    this.right = new Subbands(rows);
    this.bank = this.bank20 = createBank(twentyBandLayout(), rows);
    this.splitInputs = Array.from({ length: SPLIT_SUBBANDS }, () => new Float64Array(2 * (rows + 2 * HYBRID_REACH)));
    this.ducking = new Float64Array(MOST_BANDS * rows);
  }

  /**
   * @param input Has HYBRID_REACH rows of the low band beyond the frame.
   * @param top The first silent subband.
   */
  run(data: PsData, input: Subbands, top: number): void {
    this.selectBank(data.uses34Bands);
    const { layout, signals } = this.bank;
    this.analyse(input, Math.max(top, SPLIT_SUBBANDS));
    this.findDucking(layout.parameterCount);
    this.matrices.update(data, layout);
    this.left.clear();
    this.right.clear();
    for (let i = 0; i < this.activeBands; i++) {
      const signal = signals[i];
      signal.decorrelate();
      for (let envelope = 0, from = 0; envelope < data.envelopeCount; from = data.envelopeEnds[envelope++]) {
        const to = data.envelopeEnds[envelope];
        const matrix = envelope * MATRIX_SET + signal.band.parameter * MATRIX_SIZE;
        this.mix(signal, matrix, from, to, false);
        if (data.ipd.isEnabled && signal.band.parameter < layout.phaseCount)
          this.mix(signal, matrix + 4, from, to, true);
      }
    }
  }

  clear(): void {
    this.activeBands = 0;
    this.followers.fill(0);
    this.matrices.clear();
    for (let i = 0; i < SPLIT_SUBBANDS; i++) this.splitInputs[i].fill(0);
  }

  private selectBank(uses34Bands: boolean): void {
    const bank = uses34Bands ? (this.bank34 ??= createBank(thirtyFourBandLayout(), this.rows)) : this.bank20;
    if (bank === this.bank) return;
    this.bank = bank;
    this.activeBands = 0;
    this.followers.fill(0);
  }

  private analyse(input: Subbands, top: number): void {
    const { signals } = this.bank;
    const { rows, ducking } = this;
    for (let subband = 0; subband < SPLIT_SUBBANDS; subband++) {
      const samples = this.splitInputs[subband];
      samples.copyWithin(0, 2 * rows, 2 * (rows + HYBRID_REACH));
      for (let at = 2 * HYBRID_REACH, i = subband; at < samples.length; at += 2, i += ROW) {
        samples[at] = input.re[i];
        samples[at + 1] = input.im[i];
      }
    }
    const count = signals.length - (64 - top);
    for (let i = this.activeBands; i < count; i++) signals[i].clear();
    this.activeBands = count;
    ducking.fill(0);
    for (let i = 0; i < count; i++) {
      const { subband, taps, parameter } = signals[i].band;
      if (taps) signals[i].filter(this.splitInputs[subband], taps, ducking, parameter * rows);
      else signals[i].take(input, ducking, parameter * rows);
    }
  }

  private findDucking(bandCount: number): void {
    const { ducking, followers, rows } = this;
    for (let band = 0; band < bandCount; band++) {
      let peak = followers[3 * band];
      let smoothed = followers[3 * band + 1];
      let excess = followers[3 * band + 2];
      for (let i = band * rows; i < (band + 1) * rows; i++) {
        const power = ducking[i];
        peak *= PEAK_DECAY;
        if (power > peak) peak = power;
        smoothed += POWER_SMOOTHING * (power - smoothed);
        excess += POWER_SMOOTHING * (peak - power - excess);
        ducking[i] = TRANSIENT_IMPACT * excess > smoothed ? smoothed / (TRANSIENT_IMPACT * excess) : 1;
      }
      // In silence they would decay into denormal numbers, which are slow.
      const isSilent = smoothed < 1e-30;
      followers[3 * band] = isSilent ? 0 : peak;
      followers[3 * band + 1] = isSilent ? 0 : smoothed;
      followers[3 * band + 2] = isSilent ? 0 : excess;
    }
  }

  /** Adds a band to its subband through the real or the imaginary part of a matrix that glides over the envelope. */
  private mix(signal: BandSignal, matrix: number, from: number, to: number, isImaginary: boolean): void {
    const { sets } = this.matrices;
    const { samples, band, diffuse, diffuseStart } = signal;
    const { ducking } = this;
    // Multiplying by i swaps the parts of the product, and negates one.
    const leftRe = isImaginary ? this.left.im : this.left.re;
    const leftIm = isImaginary ? this.left.re : this.left.im;
    const rightRe = isImaginary ? this.right.im : this.right.re;
    const rightIm = isImaginary ? this.right.re : this.right.im;
    const imSign = isImaginary ? -1 : 1;
    const sign = isImaginary && band.isMirrored ? -1 : 1;
    let directLeft = sign * sets[matrix];
    let directRight = sign * sets[matrix + 1];
    let diffuseLeft = sign * sets[matrix + 2];
    let diffuseRight = sign * sets[matrix + 3];
    const perRow = 1 / (to - from);
    const directLeftStep = (sign * sets[matrix + MATRIX_SET] - directLeft) * perRow;
    const directRightStep = (sign * sets[matrix + MATRIX_SET + 1] - directRight) * perRow;
    const diffuseLeftStep = (sign * sets[matrix + MATRIX_SET + 2] - diffuseLeft) * perRow;
    const diffuseRightStep = (sign * sets[matrix + MATRIX_SET + 3] - diffuseRight) * perRow;
    const duckingStart = band.parameter * this.rows;
    for (let row = from, at = from * ROW + band.subband; row < to; row++, at += ROW) {
      directLeft += directLeftStep;
      directRight += directRightStep;
      diffuseLeft += diffuseLeftStep;
      diffuseRight += diffuseRightStep;
      const gain = ducking[duckingStart + row];
      const directRe = samples[FRAME_START + 2 * row];
      const directIm = imSign * samples[FRAME_START + 2 * row + 1];
      const diffuseRe = gain * diffuse[diffuseStart + 2 * row];
      const diffuseIm = imSign * gain * diffuse[diffuseStart + 2 * row + 1];
      leftRe[at] += directLeft * directRe + diffuseLeft * diffuseRe;
      leftIm[at] += directLeft * directIm + diffuseLeft * diffuseIm;
      rightRe[at] += directRight * directRe + diffuseRight * diffuseRe;
      rightIm[at] += directRight * directIm + diffuseRight * diffuseIm;
    }
  }
}
