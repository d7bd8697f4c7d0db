import { distribution, type RangeDecoder } from '../range-decoder';
import { type Allocation, MOST_FINE_BITS } from './allocation';
import type { Frame } from './frame';
import { BANDS, LEVEL_DECAY, LEVEL_ZERO_CHANCE } from './tables';

const UNHEARD = -28;
const LOWEST_PREDICTOR = -9;
/** By scale, the weight of the frame before, and how much of a step is not passed on to the next band. */
const TIME_WEIGHTS = [29440, 26112, 21248, 16384].map((weight) => weight / 32768);
const BAND_LEAKS = [30147, 22282, 12124, 6554].map((leak) => leak / 32768);
const INTRA_BAND_LEAK = 4915 / 32768;
const SMALL_STEP = distribution([2, 1, 1]);
const LAPLACE_TOTAL = 32768;
/** Counts that are set aside so that the first sixteen steps either way stay possible. */
const LAPLACE_RESERVE = 32;
const BACKGROUND_RISE = 0.001;
/** For each 20 ms that is concealed: 3 dB. */
const CONCEALMENT_FALL = 0.5;

/** Symbols lie in the order 0, -1, 1, -2, 2 and so on, each pair less likely than the one before. */
function readLaplace(coder: RangeDecoder, zeroWidth: number, decay: number): number {
  const place = coder.locate(LAPLACE_TOTAL);
  if (place < zeroWidth) {
    coder.consume(0, zeroWidth, LAPLACE_TOTAL);
    return 0;
  }
  let magnitude = 1;
  let low = zeroWidth;
  let width = (((LAPLACE_TOTAL - LAPLACE_RESERVE - zeroWidth) * (16384 - decay)) >> 15) + 1;
  for (; place >= low + 2 * width; magnitude++) {
    low += 2 * width;
    width = (((width - 1) * decay) >> 14) + 1;
  }
  const isPositive = place >= low + width;
  if (isPositive) low += width;
  coder.consume(low, Math.min(low + width, LAPLACE_TOTAL), LAPLACE_TOTAL);
  return isPositive ? magnitude : -magnitude;
}

function readStep(coder: RangeDecoder, zeroChance: number, decay: number): number {
  const { bitsLeft } = coder;
  if (bitsLeft >= 15) return readLaplace(coder, zeroChance << 7, decay << 6);
  if (bitsLeft < 2) return bitsLeft < 1 || coder.flag(1) ? -1 : 0;
  const symbol = coder.symbol(SMALL_STEP);
  return symbol === 1 ? -1 : symbol >> 1;
}

/** Each band's amplitude as a base-2 logarithm, at `channel * BANDS + band` (RFC 6716 section 4.3.2). */
export class Levels {
  readonly current = new Float32Array(2 * BANDS);
  private readonly previous = new Float32Array(2 * BANDS);
  private readonly beforePrevious = new Float32Array(2 * BANDS);
  /** The quietest recent level, at which concealment settles. */
  private readonly background = new Float32Array(2 * BANDS);
  private readonly fromLowerBands = new Float64Array(2);

  reset(): void {
    this.current.fill(0);
    this.background.fill(0);
    this.previous.fill(UNHEARD);
    this.beforePrevious.fill(UNHEARD);
  }

  readCoarse(coder: RangeDecoder, { channels, firstBand, endBand, scale, isIntra }: Frame): void {
    const { current, fromLowerBands } = this;
    if (channels === 1) {
      for (let band = 0; band < BANDS; band++) current[band] = Math.max(current[band], current[BANDS + band]);
    }
    const zeroChances = LEVEL_ZERO_CHANCE[scale][Number(isIntra)];
    const decays = LEVEL_DECAY[scale][Number(isIntra)];
    const timeWeight = isIntra ? 0 : TIME_WEIGHTS[scale];
    const passedOn = 1 - (isIntra ? INTRA_BAND_LEAK : BAND_LEAKS[scale]);
    fromLowerBands[0] = fromLowerBands[1] = 0;
    for (let band = firstBand; band < endBand; band++) {
      for (let channel = 0, at = band; channel < channels; channel++, at += BANDS) {
        const step = readStep(coder, zeroChances[band], decays[band]);
        current[at] = timeWeight * Math.max(LOWEST_PREDICTOR, current[at]) + fromLowerBands[channel] + step;
        fromLowerBands[channel] += passedOn * step;
      }
    }
  }

  readFine(coder: RangeDecoder, { channels, firstBand, endBand }: Frame, { fineBits }: Allocation): void {
    for (let band = firstBand; band < endBand; band++) {
      const bits = fineBits[band];
      for (let channel = 0; channel < channels && bits > 0; channel++) {
        this.current[channel * BANDS + band] += (coder.raw(bits) + 0.5) / (1 << bits) - 0.5;
      }
    }
  }

  /** Spends what is left of the frame on one more bit for each band, first where the fine bits were rounded down. */
  readLeftover(coder: RangeDecoder, { channels, firstBand, endBand }: Frame, allocation: Allocation): void {
    const { fineBits, isRoundedUp } = allocation;
    for (let turn = 0; turn < 2; turn++) {
      for (let band = firstBand; band < endBand && coder.bitsLeft >= channels; band++) {
        if (fineBits[band] >= MOST_FINE_BITS || isRoundedUp[band] !== turn) continue;
        for (let channel = 0; channel < channels; channel++) {
          this.current[channel * BANDS + band] += (coder.raw(1) - 0.5) / (2 << fineBits[band]);
        }
      }
    }
  }

  /** How far a band stands above the quieter of the two frames before. */
  riseOf(channel: number, band: number, isMono: boolean): number {
    const { previous, beforePrevious } = this;
    const at = channel * BANDS + band;
    const other = isMono ? at + BANDS : at;
    const quieter = Math.min(
      Math.max(previous[at], previous[other]),
      Math.max(beforePrevious[at], beforePrevious[other]),
    );
    return Math.max(0, this.current[at] - quieter);
  }

  endFrame({ channels, firstBand, endBand, scale, isSilent, isTransient }: Frame): void {
    const { current, previous, beforePrevious, background } = this;
    if (isSilent) current.fill(UNHEARD);
    if (channels === 1) current.copyWithin(BANDS, 0, BANDS);
    for (let at = 0; at < 2 * BANDS; at++) {
      const band = at < BANDS ? at : at - BANDS;
      if (band < firstBand || band >= endBand) {
        current[at] = 0;
        previous[at] = beforePrevious[at] = UNHEARD;
        continue;
      }
      if (!isTransient) beforePrevious[at] = previous[at];
      previous[at] = isTransient ? Math.min(previous[at], current[at]) : current[at];
      background[at] = Math.min(background[at] + BACKGROUND_RISE * (1 << scale), current[at]);
    }
  }

  fadeToBackground(scale: number): void {
    const { current, background } = this;
    const fall = (CONCEALMENT_FALL * (1 << scale)) / 8;
    for (let at = 0; at < 2 * BANDS; at++)
      current[at] = Math.max(Math.min(background[at], current[at]), current[at] - fall);
  }
}
