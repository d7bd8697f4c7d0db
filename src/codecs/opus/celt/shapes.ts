import type { RangeDecoder } from '../range-decoder';
import { type Allocation, BIT } from './allocation';
import { BandReader, nextRandom, NO_FOLD } from './band-reader';
import { BINS, KEPT } from './bins';
import { type Frame, WIDEST_SPREAD } from './frame';
import type { Levels } from './levels';
import { BAND_EDGES, BAND_WIDTHS, BANDS, LONGEST_FRAME } from './tables';
import { normalize } from './vectors';

const LARGEST_BUDGET = 16383;
/** What earlier bands saved or overspent is spread over this many. */
const BALANCE_BANDS = 3;

/** The shapes of all bands of a frame: gives each its budget, and chooses the lower bins that it may copy. */
export class Shapes {
  private readonly reader: BandReader;
  /** At `channel * BANDS + band`, a bit for each short block that holds energy. */
  private readonly occupied = new Uint8Array(2 * BANDS);

  constructor(
    private readonly frame: Frame,
    private readonly allocation: Allocation,
    outputChannels: number,
  ) {
    this.reader = new BandReader(frame, outputChannels === 2);
  }

  reseed(seed: number): void {
    this.reader.seed[0] = seed;
  }

  read(coder: RangeDecoder): void {
    const { reader, frame } = this;
    const { firstBand, endBand, scale } = frame;
    const { shapeBudgets, codedEnd, antiCollapseReserve } = this.allocation;
    let balance = this.allocation.surplus;
    let left = coder.eighthsLeft - antiCollapseReserve;
    // Folding draws on the bins below this band: the highest that were coded with a bit or more each.
    let foldBand = firstBand;
    let wasDense = true;
    reader.coder = coder;
    for (let band = firstBand; band < endBand; band++) {
      const size = BAND_WIDTHS[band] << scale;
      const share = band < codedEnd ? (balance / Math.min(BALANCE_BANDS, codedEnd - band)) | 0 : 0;
      const budget = Math.max(0, Math.min(LARGEST_BUDGET, left, shapeBudgets[band] + share));
      const hasRoomBelow = BAND_EDGES[band] - BAND_WIDTHS[band] >= BAND_EDGES[firstBand];
      if (band === firstBand + 1 || (hasRoomBelow && wasDense)) foldBand = band;
      if (band === firstBand + 1) this.extendFirstBand();
      reader.band = band;
      reader.remaining = left - 1;
      this.readBand(band, budget, this.foldStart(band, foldBand));

      const leftAfter = coder.eighthsLeft - antiCollapseReserve;
      balance += shapeBudgets[band] - (left - leftAfter);
      left = leftAfter;
      wasDense = budget > size * BIT;
    }
  }

  /** Puts quiet noise into short blocks that got nothing (RFC 6716 section 4.3.5). */
  fillCollapsedBlocks(levels: Levels): void {
    const { channels, firstBand, endBand, scale } = this.frame;
    const blocks = 1 << scale;
    let seed = this.reader.seed[0];
    for (let band = firstBand; band < endBand; band++) {
      const size = BAND_WIDTHS[band] << scale;
      const depth = ((1 + this.allocation.shapeBudgets[band]) / size) | 0;
      for (let channel = 0; channel < channels; channel++) {
        const occupied = this.occupied[channel * BANDS + band];
        if (occupied === (1 << blocks) - 1) continue;
        const start = channel * LONGEST_FRAME + (BAND_EDGES[band] << scale);
        const exponent = Math.min(
          -1 - depth / BIT,
          (scale === 3 ? 1.5 : 1) - levels.riseOf(channel, band, channels === 1),
        );
        const amplitude = Math.exp(Math.LN2 * exponent) / Math.sqrt(size);
        for (let block = 0; block < blocks; block++) {
          if ((occupied >> block) & 1) continue;
          for (let i = start + block; i < start + size; i += blocks) {
            seed = nextRandom(seed);
            BINS[i] = seed & 0x8000 ? amplitude : -amplitude;
          }
        }
        normalize(start, size);
      }
    }
  }

  fillWithNoise(): void {
    const { channels, firstBand, endBand, scale } = this.frame;
    const { seed } = this.reader;
    for (let channel = 0; channel < channels; channel++) {
      for (let band = firstBand; band < endBand; band++) {
        const start = channel * LONGEST_FRAME + (BAND_EDGES[band] << scale);
        const size = BAND_WIDTHS[band] << scale;
        for (let i = start; i < start + size; i++) BINS[i] = (seed[0] = nextRandom(seed[0])) >> 20;
        normalize(start, size);
      }
    }
  }

  /** In hybrid frames the second band is wider than the first, whose end is repeated to cover it (RFC 8251 section 9). */
  private extendFirstBand(): void {
    const { firstBand, scale } = this.frame;
    const end = BAND_EDGES[firstBand + 1] << scale;
    const missing = (BAND_WIDTHS[firstBand + 1] - BAND_WIDTHS[firstBand]) << scale;
    for (let channel = 0, at = KEPT + end; channel < 2 && missing > 0; channel++, at += LONGEST_FRAME) {
      BINS.copyWithin(at, at - missing, at);
    }
  }

  /** In bins of the shortest block. */
  private foldStart(band: number, foldBand: number): number {
    const { firstBand, spread, isTransient, resolutionChanges } = this.frame;
    const prefersNoise = spread === WIDEST_SPREAD && !isTransient && resolutionChanges[band] >= 0;
    if (band === firstBand || prefersNoise) return NO_FOLD;
    return Math.max(BAND_EDGES[firstBand], BAND_EDGES[foldBand] - BAND_WIDTHS[band]);
  }

  /** The blocks that hold energy in the bins that `band` folds from. */
  private foldMask(channel: number, band: number, foldStart: number): number {
    const { isTransient, scale } = this.frame;
    if (foldStart === NO_FOLD) return isTransient ? (1 << (1 << scale)) - 1 : 1;
    let mask = 0;
    for (let lower = band - 1; lower >= 0 && BAND_EDGES[lower + 1] > foldStart; lower--) {
      if (BAND_EDGES[lower] < foldStart + BAND_WIDTHS[band]) mask |= this.occupied[channel * BANDS + lower];
    }
    return mask;
  }

  private readBand(band: number, budget: number, foldStart: number): void {
    const { reader, occupied } = this;
    const { channels, scale } = this.frame;
    const { isDualStereo, intensityStart } = this.allocation;
    const start = BAND_EDGES[band] << scale;
    const size = BAND_WIDTHS[band] << scale;
    reader.foldStart = foldStart === NO_FOLD ? NO_FOLD : KEPT + (foldStart << scale);
    if (channels === 1 || (isDualStereo && band < intensityStart)) {
      for (let channel = 0; channel < channels; channel++) {
        const mask = this.foldMask(channel, band, foldStart);
        const at = channel * LONGEST_FRAME + start;
        occupied[channel * BANDS + band] = reader.readMono(at, size, budget >> (channels - 1), mask);
        if (foldStart !== NO_FOLD) reader.foldStart += LONGEST_FRAME;
      }
      return;
    }
    if (isDualStereo && band === intensityStart) {
      for (let i = KEPT; i < KEPT + start; i++) BINS[i] = 0.5 * (BINS[i] + BINS[i + LONGEST_FRAME]);
    }
    const mask = this.foldMask(0, band, foldStart) | this.foldMask(1, band, foldStart);
    occupied[band] = occupied[BANDS + band] = reader.readStereo(start, size, budget, mask, band >= intensityStart);
  }
}
