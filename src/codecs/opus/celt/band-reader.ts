import { RangeDecoder } from '../range-decoder';
import { BIT, CHOICE_COSTS } from './allocation';
import { angleSteps, cosineOf, imbalanceOf, QUARTER_TURN, readStereoStep, readTriangularStep } from './angle';
import { BINS, FOLD_SOURCE, KEPT } from './bins';
import type { Frame } from './frame';
import { costOf, LARGEST_COSTS, nearestStep, PULSES_BY_STEP, readPulses } from './pulses';
import { BAND_WIDTHS, LONGEST_FRAME } from './tables';
import {
  energyOf,
  haar,
  interleaveBlocks,
  midSideToUnits,
  occupiedBlocks,
  separateBlocks,
  spreadPulses,
} from './vectors';

/** A band is halved once its budget exceeds the cost of the largest code book by this much. */
const SPLIT_MARGIN = 11;
/** Of what one half leaves unused, this much is not passed on to the other. */
const HELD_BACK = 3 * BIT;
const FOLD_DITHER = 1 / 256;
export const NO_FOLD = -1;

const lowBits = (count: number): number => (1 << count) - 1;
const firstShare = (budget: number, imbalance: number): number =>
  Math.max(0, Math.min(budget, (budget - imbalance) >> 1));

/** The mask for half as many blocks. */
function mergePairs(mask: number): number {
  const any = mask | (mask >> 1);
  return (any & 1) | ((any >> 1) & 2) | ((any >> 2) & 4) | ((any >> 3) & 8);
}

/** The mask for twice as many blocks. */
const doubleBits = (mask: number): number =>
  3 * ((mask & 1) | ((mask & 2) << 1) | ((mask & 4) << 2) | ((mask & 8) << 3));

export const nextRandom = (seed: number): number => (Math.imul(seed, 1664525) + 1013904223) | 0;

/**
 * Reads the unit-energy shape of one band (RFC 6716 section 4.3.4).
 * Budgets are eighths of a bit. A mask has a bit for each short block: going in, those that may be filled when no
 * pulses are coded; coming out, those that hold any energy.
 */
export class BandReader {
  /** Where the kept bins start that stand in for the band wherever it has no pulses; with NO_FOLD, noise does. */
  foldStart = NO_FOLD;
  coder = new RangeDecoder();
  band = 0;
  /** What is left of the frame. */
  remaining = 0;
  readonly seed = new Int32Array(1);
  /** The length that a part must have, by its depth of halving. In an array, since fractional arguments are boxed. */
  private readonly gains = new Float64Array(8);
  private vectorStart = 0;
  private vectorBlocks = 0;
  private isFolding = false;
  private hasFoldSource = false;

  /** @param mayInvert False for mono output, in which channels of opposite phase would cancel. */
  constructor(
    private readonly frame: Frame,
    private readonly mayInvert: boolean,
  ) {}

  /** Reads one channel, and keeps it for any higher bands to fold. */
  readMono(start: number, size: number, budget: number, mask: number): number {
    this.gains[0] = 1;
    this.isFolding = this.foldStart !== NO_FOLD;
    const occupied = this.readVector(start, size, budget, mask);
    if (this.band + 1 === this.frame.endBand) return occupied;
    const gain = Math.sqrt(size);
    for (let i = start; i < start + size; i++) BINS[KEPT + i] = gain * BINS[i];
    return occupied;
  }

  /** Reads both channels as mid and side, and keeps the mid. */
  readStereo(left: number, size: number, budget: number, mask: number, isIntensity: boolean): number {
    const { coder } = this;
    const right = left + LONGEST_FRAME;
    if (size === 1) return this.readMono(left, 1, 0, mask) | this.readSign(right);

    const before = coder.eighthsLeft;
    const steps = isIntensity ? 1 : angleSteps(size, budget, this.sizeCost(0), true);
    const step = steps === 1 ? 0 : size > 2 ? readStereoStep(coder, steps) : coder.uniform(steps + 1);
    const isInverted = steps === 1 && budget > 2 * BIT && this.remaining > 2 * BIT && coder.flag(2);
    const angle = ((step * QUARTER_TURN) / steps) | 0;
    const cost = before - coder.eighthsLeft;
    this.remaining -= cost;

    const occupied =
      size === 2
        ? this.readStereoPair(left, angle, budget - cost, mask)
        : this.readMidAndSide(left, size, angle, budget - cost, mask);
    if (isInverted && this.mayInvert) for (let i = right; i < right + size; i++) BINS[i] = -BINS[i];
    return occupied;
  }

  /** In two dimensions the side is the mid turned by a right angle, one way or the other. */
  private readStereoPair(left: number, angle: number, budget: number, mask: number): number {
    const signCost = angle === 0 || angle === QUARTER_TURN ? 0 : BIT;
    this.remaining -= signCost;
    const sign = signCost > 0 ? 1 - 2 * this.coder.raw(1) : 1;
    const occupied = this.readMono(left, 2, budget - signCost, mask);
    const isSideCoded = angle > QUARTER_TURN / 2;
    const midGain = cosineOf(angle) / 32768;
    const sideGain = cosineOf(QUARTER_TURN - angle) / 32768;
    const first = BINS[left];
    const second = BINS[left + 1];
    for (let i = 0; i < 2; i++) {
      const coded = i === 0 ? first : second;
      const turned = sign * (i === 0 ? -second : first);
      const mid = midGain * (isSideCoded ? turned : coded);
      const side = sideGain * (isSideCoded ? coded : turned);
      BINS[left + i] = mid - side;
      BINS[left + LONGEST_FRAME + i] = mid + side;
    }
    return occupied;
  }

  private readMidAndSide(left: number, size: number, angle: number, budget: number, mask: number): number {
    const right = left + LONGEST_FRAME;
    const midGain = cosineOf(angle);
    const sideGain = cosineOf(QUARTER_TURN - angle);
    const midBudget = firstShare(budget, imbalanceOf(midGain, sideGain, size));
    const sideBudget = budget - midBudget;
    const midMask = midGain > 0 ? mask : 0;
    const before = this.remaining;
    let occupied: number;
    if (midBudget >= sideBudget) {
      occupied = this.readMono(left, size, midBudget, midMask);
      occupied |= this.readSide(right, size, sideBudget + this.passedOn(midBudget, before, sideGain), sideGain);
    } else {
      occupied = this.readSide(right, size, sideBudget, sideGain);
      occupied |= this.readMono(left, size, midBudget + this.passedOn(sideBudget, before, midGain), midMask);
    }
    midSideToUnits(left, right, size, midGain);
    return occupied;
  }

  private readSide(start: number, size: number, budget: number, gain: number): number {
    this.gains[0] = gain / 32768;
    this.isFolding = false;
    return this.readVector(start, size, budget, 0);
  }

  /** What the vector just read leaves for its partner, unless that is silent. */
  private passedOn(budget: number, remainingBefore: number, partnerGain: number): number {
    return partnerGain > 0 ? Math.max(0, budget - (remainingBefore - this.remaining) - HELD_BACK) : 0;
  }

  private sizeCost(depth: number): number {
    return CHOICE_COSTS[BAND_WIDTHS[this.band]] + (this.frame.scale - depth) * BIT;
  }

  private readSign(at: number): number {
    const isCoded = this.remaining >= BIT;
    if (isCoded) this.remaining -= BIT;
    BINS[at] = isCoded ? 1 - 2 * this.coder.raw(1) : 1;
    return 1;
  }

  /** Reads a vector in the band's own time-frequency resolution, and brings it to the frame's. */
  private readVector(start: number, size: number, budget: number, mask: number): number {
    if (size === 1) return this.readSign(start);
    const { frame } = this;
    const frameBlocks = frame.isTransient ? 1 << frame.scale : 1;
    const change = frame.resolutionChanges[this.band];
    const merges = Math.max(0, change);
    let blocks = frameBlocks >> merges;
    for (let i = 0; i < merges; i++) mask = mergePairs(mask);
    for (let i = change; i < 0 && (size & (2 * blocks - 1)) === 0; i++, blocks *= 2) mask |= mask << blocks;

    this.vectorStart = start;
    this.vectorBlocks = blocks;
    this.hasFoldSource = false;
    let occupied = this.readPart(start, size, budget, blocks, 0, mask);

    if (blocks > 1) interleaveBlocks(start, size, blocks << merges, frameBlocks === 1);
    while (blocks > frameBlocks) {
      blocks >>= 1;
      occupied |= occupied >> blocks;
      haar(start, size, blocks);
    }
    for (let i = 0; i < merges; i++) {
      occupied = doubleBits(occupied);
      haar(start, size, 1 << i);
    }
    return occupied & lowBits(frameBlocks);
  }

  private readPart(start: number, size: number, budget: number, blocks: number, depth: number, mask: number): number {
    if (depth <= this.frame.scale && size > 2 && budget > LARGEST_COSTS[size] + SPLIT_MARGIN) {
      return this.readHalves(start, size >> 1, budget, blocks, depth + 1, mask);
    }
    let step = nearestStep(size, budget);
    while (step > 0 && costOf(size, step) > this.remaining) step--;
    this.remaining -= costOf(size, step);
    if (step === 0) return this.fillPart(start, size, blocks, depth, mask & lowBits(blocks));

    const pulses = PULSES_BY_STEP[step];
    const gain = this.gains[depth] / Math.sqrt(readPulses(this.coder, start, size, pulses));
    const occupied = occupiedBlocks(start, size, blocks);
    for (let i = start; i < start + size; i++) BINS[i] *= gain;
    spreadPulses(start, size, blocks, pulses, this.frame.spread);
    return occupied;
  }

  /** `size` and `depth` are those of each half. Several blocks are halved in time, a single one in frequency. */
  private readHalves(start: number, size: number, budget: number, blocks: number, depth: number, mask: number): number {
    const { coder, gains } = this;
    const before = coder.eighthsLeft;
    const steps = angleSteps(size, budget, this.sizeCost(depth), false);
    const step = steps === 1 ? 0 : blocks > 1 ? coder.uniform(steps + 1) : readTriangularStep(coder, steps);
    const angle = ((step * QUARTER_TURN) / steps) | 0;
    const cost = before - coder.eighthsLeft;
    this.remaining -= cost;

    const lowGain = cosineOf(angle);
    const highGain = cosineOf(QUARTER_TURN - angle);
    let imbalance = imbalanceOf(lowGain, highGain, size);
    if (blocks > 1 && lowGain > 0 && highGain > 0) {
      // A quiet half before a loud one would show pre-echo; one after it is masked.
      const shift = 4 - this.frame.scale + depth;
      if (angle > QUARTER_TURN / 2) imbalance -= imbalance >> shift;
      else imbalance = Math.min(0, imbalance + ((size * BIT) >> (shift + 1)));
    }
    const lowBudget = firstShare(budget - cost, imbalance);
    const highBudget = budget - cost - lowBudget;

    const remainingBefore = this.remaining;
    let occupied = 0;
    for (let turn = 0, isHigh = highBudget > lowBudget; turn < 2; turn++, isHigh = !isHigh) {
      const gain = isHigh ? highGain : lowGain;
      const extra = turn === 0 ? 0 : this.passedOn(isHigh ? lowBudget : highBudget, remainingBefore, gain);
      const firstBlock = isHigh ? blocks >> 1 : 0;
      gains[depth] = (gains[depth - 1] * gain) / 32768;
      const halfMask = gain > 0 ? mask >> firstBlock : 0;
      const halfBudget = (isHigh ? highBudget : lowBudget) + extra;
      occupied |=
        this.readPart(isHigh ? start + size : start, size, halfBudget, (blocks + 1) >> 1, depth, halfMask) <<
        firstBlock;
    }
    return occupied;
  }

  /** Brings the kept bins to the vector's resolution. Left until a part needs them, which at high rates few do. */
  private makeFoldSource(): void {
    const { frame, foldStart, vectorBlocks } = this;
    const size = BAND_WIDTHS[this.band] << frame.scale;
    const frameBlocks = frame.isTransient ? 1 << frame.scale : 1;
    const merges = Math.max(0, frame.resolutionChanges[this.band]);
    for (let i = 0; i < size; i++) BINS[FOLD_SOURCE + i] = BINS[foldStart + i];
    for (let i = 0; i < merges; i++) haar(FOLD_SOURCE, size, 1 << i);
    for (let blocks = frameBlocks; blocks < vectorBlocks; blocks *= 2) haar(FOLD_SOURCE, size, blocks);
    if (vectorBlocks > 1) separateBlocks(FOLD_SOURCE, size, vectorBlocks << merges, frameBlocks === 1);
    this.hasFoldSource = true;
  }

  private fillPart(start: number, size: number, blocks: number, depth: number, mask: number): number {
    const { isFolding } = this;
    const end = start + size;
    if (mask === 0) {
      for (let i = start; i < end; i++) BINS[i] = 0;
      return 0;
    }
    if (isFolding && !this.hasFoldSource) this.makeFoldSource();
    let seed = this.seed[0];
    for (let i = start, from = FOLD_SOURCE + start - this.vectorStart; i < end; i++, from++) {
      seed = nextRandom(seed);
      BINS[i] = isFolding ? BINS[from] + (((seed >> 14) & 2) - 1) * FOLD_DITHER : seed >> 20;
    }
    this.seed[0] = seed;
    const gain = this.gains[depth] / Math.sqrt(energyOf(start, size));
    for (let i = start; i < end; i++) BINS[i] *= gain;
    return isFolding ? mask : lowBits(blocks);
  }
}
