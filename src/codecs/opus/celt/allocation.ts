import { distribution, type RangeDecoder } from '../range-decoder';
import type { Frame } from './frame';
import { ALLOCATION_CURVES, BAND_CAPS, BAND_EDGES, BAND_WIDTHS, BANDS } from './tables';

/** Amounts in this file are eighths of a bit. */
export const BIT = 8;
export const MOST_FINE_BITS = 8;
const QUALITIES = ALLOCATION_CURVES[0].length;
const CURVES = Uint8Array.from(ALLOCATION_CURVES.flat());
const BLEND_BITS = 6;
const TRIM = distribution([2, 2, 5, 10, 22, 46, 22, 10, 5, 2, 2]);
const NEUTRAL_TRIM = 5;
const FINE_OFFSET = 21;

/** What it costs to choose one of `n`, rounded up. */
export const CHOICE_COSTS = Int32Array.from({ length: 23 }, (_, n) => (n > 0 ? Math.ceil(BIT * Math.log2(n)) : 0));

/**
 * Shares a frame's bits among the bands' shapes and fine levels (RFC 6716 section 4.3.3).
 * The encoder made the same sums, so every rounding here is part of the format.
 */
export class Allocation {
  readonly shapeBudgets = new Int32Array(BANDS);
  /** Whole bits for each channel. */
  readonly fineBits = new Int32Array(BANDS);
  readonly isRoundedUp = new Uint8Array(BANDS);
  /** Bands from here on get no bits for their shape. */
  codedEnd = 0;
  /** From this band on, both channels have one shape. */
  intensityStart = 0;
  /** Below `intensityStart`, left and right are coded apart rather than as mid and side. */
  isDualStereo = false;
  /** What the bands could not take. */
  surplus = 0;
  /** Held back for the flag that follows the shapes. */
  antiCollapseReserve = 0;

  private readonly caps = new Int32Array(BANDS);
  private readonly boosts = new Int32Array(BANDS);
  private readonly tilts = new Int32Array(BANDS);
  private readonly thresholds = new Int32Array(BANDS);
  private readonly lean = new Int32Array(BANDS);
  private readonly rich = new Int32Array(BANDS);
  /** What is not yet given to a band or reserved. */
  private spare = 0;
  private skipReserve = 0;
  private intensityReserve = 0;
  private dualReserve = 0;

  constructor(private readonly frame: Frame) {}

  read(coder: RangeDecoder): void {
    const boosted = this.readBoosts(coder);
    this.prepareBands(coder.eighthsLeft - boosted >= 6 * BIT ? coder.symbol(TRIM) : NEUTRAL_TRIM);
    this.reserveFlags(coder.eighthsLeft - 1);
    this.fitCurve();
    this.readSkippedBands(coder);
    this.readStereoModes(coder);
    this.shareSpare();
    this.splitBudgets();
  }

  private readBoosts(coder: RangeDecoder): number {
    const { channels, firstBand, endBand, scale } = this.frame;
    const caps = BAND_CAPS[scale][channels - 1];
    let total = 0;
    let left = coder.eighthsLeft;
    for (let band = firstBand, firstRarity = 6; band < endBand; band++) {
      const bins = (channels * BAND_WIDTHS[band]) << scale;
      const cap = (caps[band] * bins) >> 2;
      const step = Math.min(bins * BIT, Math.max(6 * BIT, bins));
      let boost = 0;
      for (let rarity = firstRarity; rarity * BIT < left - total && boost < cap; rarity = 1) {
        const isBoosted = coder.flag(rarity);
        left = coder.eighthsLeft;
        if (!isBoosted) break;
        boost += step;
        total += step;
      }
      if (boost > 0) firstRarity = Math.max(2, firstRarity - 1);
      this.caps[band] = cap;
      this.boosts[band] = boost;
    }
    return total;
  }

  private prepareBands(trim: number): void {
    const { channels, firstBand, endBand, scale } = this.frame;
    for (let band = firstBand; band < endBand; band++) {
      const bins = BAND_WIDTHS[band] << scale;
      const tilt = Math.imul(channels * bins * (endBand - band - 1), trim - NEUTRAL_TRIM - scale) >> 3;
      this.tilts[band] = bins === 1 ? tilt - channels * BIT : tilt;
      this.thresholds[band] = Math.max(channels * BIT, (3 * bins) >> 1);
    }
  }

  private reserveFlags(available: number): void {
    const { channels, firstBand, endBand, scale, isTransient } = this.frame;
    this.spare = Math.max(0, available);
    this.antiCollapseReserve = isTransient && scale >= 2 && available >= (scale + 2) * BIT ? this.reserve(BIT) : 0;
    this.skipReserve = this.reserve(BIT);
    this.intensityReserve = channels === 2 ? this.reserve(CHOICE_COSTS[endBand - firstBand + 1]) : 0;
    this.dualReserve = this.intensityReserve > 0 ? this.reserve(BIT) : 0;
  }

  private reserve(amount: number): number {
    if (amount > this.spare) return 0;
    this.spare -= amount;
    return amount;
  }

  /** What each band asks for at one quality. Above the best quality it asks for its cap. */
  private demand(quality: number, amounts: Int32Array): void {
    const { channels, firstBand, endBand, scale } = this.frame;
    for (let band = firstBand; band < endBand; band++) {
      const bins = (channels * BAND_WIDTHS[band]) << scale;
      const plain = quality < QUALITIES ? (bins * CURVES[band * QUALITIES + quality]) >> 2 : this.caps[band];
      amounts[band] = (plain > 0 ? Math.max(0, plain + this.tilts[band]) : 0) + (quality > 0 ? this.boosts[band] : 0);
    }
  }

  /** Sets the budgets `blend` 64ths of the way from lean to rich, and returns their sum. */
  private grant(blend: number): number {
    const { lean, rich, caps, thresholds, shapeBudgets } = this;
    const { channels, firstBand, endBand } = this.frame;
    const least = channels * BIT;
    let sum = 0;
    for (let band = endBand - 1, isWorthCoding = false; band >= firstBand; band--) {
      const wanted = lean[band] + ((blend * Math.max(0, rich[band] - lean[band])) >> BLEND_BITS);
      // The highest bands, until one reaches its threshold, get at most a bit for their level.
      isWorthCoding ||= wanted >= thresholds[band];
      sum += shapeBudgets[band] = isWorthCoding ? Math.min(wanted, caps[band]) : wanted >= least ? least : 0;
    }
    return sum;
  }

  /** Finds the two qualities around what the frame can pay for, then the best blend of them. */
  private fitCurve(): void {
    let affordable = 0;
    for (let high = QUALITIES - 1; affordable < high;) {
      const quality = (affordable + 1 + high) >> 1;
      this.demand(quality, this.lean);
      if (this.grant(0) > this.spare) high = quality - 1;
      else affordable = quality;
    }
    this.demand(affordable, this.lean);
    this.demand(affordable + 1, this.rich);
    let blend = 0;
    for (let step = 1 << (BLEND_BITS - 1); step > 0; step >>= 1) {
      if (this.grant(blend + step) <= this.spare) blend += step;
    }
    this.spare -= this.grant(blend);
  }

  /** From the top down, bands give their bits back until the encoder keeps one. A boosted band is always kept. */
  private readSkippedBands(coder: RangeDecoder): void {
    const { shapeBudgets } = this;
    const { channels, firstBand, endBand } = this.frame;
    const least = channels * BIT;
    for (let band = endBand - 1; ; band--) {
      this.codedEnd = band + 1;
      if (band === firstBand || this.boosts[band] > 0) {
        this.spare += this.skipReserve;
        return;
      }
      let budget = shapeBudgets[band] + this.shareOf(band);
      if (budget >= Math.max(this.thresholds[band], least + BIT)) {
        if (coder.flag(1)) return;
        this.spare -= BIT;
        budget -= BIT;
      }
      const kept = budget >= least ? least : 0;
      const intensityReserve = this.intensityReserve > 0 ? CHOICE_COSTS[band - firstBand + 1] : 0;
      this.spare += shapeBudgets[band] - kept + this.intensityReserve - intensityReserve;
      shapeBudgets[band] = kept;
      this.intensityReserve = intensityReserve;
    }
  }

  /** A band's part of the spare bits: the same for every bin, with the remainder going to the lowest bins. */
  private shareOf(band: number): number {
    const firstBin = BAND_EDGES[this.frame.firstBand];
    const bins = BAND_EDGES[this.codedEnd] - firstBin;
    const each = (this.spare / bins) | 0;
    const remainder = this.spare - each * bins - (BAND_EDGES[band] - firstBin);
    return each * BAND_WIDTHS[band] + Math.max(0, Math.min(remainder, BAND_WIDTHS[band]));
  }

  private readStereoModes(coder: RangeDecoder): void {
    const { firstBand } = this.frame;
    this.intensityStart = this.intensityReserve > 0 ? firstBand + coder.uniform(this.codedEnd + 1 - firstBand) : 0;
    const hasTwoShapes = this.intensityStart > firstBand;
    if (!hasTwoShapes) this.spare += this.dualReserve;
    this.isDualStereo = hasTwoShapes && this.dualReserve > 0 && coder.flag(1);
  }

  private shareSpare(): void {
    for (let band = this.frame.firstBand; band < this.codedEnd; band++) this.shapeBudgets[band] += this.shareOf(band);
  }

  /** Takes the fine level bits out of each budget. What exceeds a band's cap goes on to the next band. */
  private splitBudgets(): void {
    const { shapeBudgets, fineBits, isRoundedUp } = this;
    const { channels, firstBand, endBand, scale } = this.frame;
    const fineBitCost = channels * BIT;
    let carried = 0;
    for (let band = firstBand; band < this.codedEnd; band++) {
      const isSingleBin = BAND_WIDTHS[band] << scale === 1;
      const offered = shapeBudgets[band] + carried;
      shapeBudgets[band] = Math.min(offered, isSingleBin ? fineBitCost : this.caps[band]);
      let excess = offered - shapeBudgets[band];
      fineBits[band] = 0;
      isRoundedUp[band] = 1;
      if (!isSingleBin) this.takeFineBits(band);
      if (excess > 0) {
        const extraBits = Math.min((excess / fineBitCost) | 0, MOST_FINE_BITS - fineBits[band]);
        fineBits[band] += extraBits;
        isRoundedUp[band] = Number(extraBits * fineBitCost >= excess - carried);
        excess -= extraBits * fineBitCost;
      }
      carried = excess;
    }
    this.surplus = carried;
    for (let band = this.codedEnd; band < endBand; band++) {
      fineBits[band] = (shapeBudgets[band] / fineBitCost) | 0;
      isRoundedUp[band] = Number(fineBits[band] === 0);
      shapeBudgets[band] = 0;
    }
  }

  private takeFineBits(band: number): void {
    const { channels, scale } = this.frame;
    const budget = this.shapeBudgets[band];
    const bins = BAND_WIDTHS[band] << scale;
    const hasAngle = channels === 2 && bins > 2 && !this.isDualStereo && band < this.intensityStart;
    const freedoms = channels * bins + Number(hasAngle);
    const sizeTerm = freedoms * (CHOICE_COSTS[BAND_WIDTHS[band]] + scale * BIT);
    let fair = budget + (sizeTerm >> 1) - freedoms * (bins === 2 ? FINE_OFFSET - 2 : FINE_OFFSET);
    if (fair < 2 * BIT * freedoms) fair += sizeTerm >> 2;
    else if (fair < 3 * BIT * freedoms) fair += sizeTerm >> 3;
    const nearest = (Math.max(0, fair + (freedoms * BIT) / 2) / (freedoms * BIT)) | 0;
    const bits = Math.min(nearest, (budget / (channels * BIT)) | 0, MOST_FINE_BITS);
    this.fineBits[band] = bits;
    this.isRoundedUp[band] = Number(bits * freedoms * BIT >= fair);
    this.shapeBudgets[band] -= bits * channels * BIT;
  }
}
