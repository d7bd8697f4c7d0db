// An angle shares energy between two vectors: the halves of a band, or mid and side. All in the format's fixed point.
import type { RangeDecoder } from '../range-decoder';
import { BIT } from './allocation';

export const QUARTER_TURN = 16384;

/** By the eighths of a bit spent on an angle, the even number of steps in a quarter turn. */
const STEPS_BY_COST = Int32Array.from({ length: 8 * BIT + 1 }, (_, cost) =>
  cost < BIT / 2 ? 1 : (Math.floor(2 ** (cost / BIT)) + 1) & ~1,
);

const multiplyQ15 = (a: number, b: number): number => (Math.imul(a, b) + 16384) >> 15;

/** Q15. */
export function cosineOf(angle: number): number {
  if (angle === 0) return 32767;
  if (angle === QUARTER_TURN) return 0;
  const square = (angle * angle + 4096) >> 13;
  return 32768 - square + multiplyQ15(square, multiplyQ15(square, 8277 + multiplyQ15(square, -626)) - 7651);
}

/** Q11, but for a constant. */
function logarithmOf(value: number): number {
  const exponent = 32 - Math.clz32(value);
  const mantissa = value << (15 - exponent);
  return (exponent << 11) + multiplyQ15(mantissa, multiplyQ15(mantissa, -2597) + 7932);
}

/** How many more eighths of a bit the second vector deserves than the first. */
export function imbalanceOf(firstGain: number, secondGain: number, size: number): number {
  if (secondGain === 0) return -QUARTER_TURN;
  if (firstGain === 0) return QUARTER_TURN;
  return multiplyQ15((size - 1) << 7, logarithmOf(secondGain) - logarithmOf(firstGain));
}

/**
 * How finely the angle between two vectors of `size` is coded; 1 if it is not.
 * @param sizeCost The logarithm of the size, in eighths.
 */
export function angleSteps(size: number, budget: number, sizeCost: number, isStereo: boolean): number {
  const isStereoPair = isStereo && size === 2;
  const freedoms = isStereoPair ? 2 : 2 * size - 1;
  const fair = ((budget + freedoms * ((sizeCost >> 1) - (isStereoPair ? 16 : 4))) / freedoms) | 0;
  return STEPS_BY_COST[Math.max(0, Math.min(fair, budget - sizeCost - 4 * BIT, 8 * BIT))];
}

/** For mid and side: steps up to the middle are three times as likely as the rest. */
export function readStereoStep(coder: RangeDecoder, steps: number): number {
  const likely = (steps >> 1) + 1;
  const total = 2 * likely + steps + 1;
  const place = coder.locate(total);
  if (place >= 3 * likely) {
    coder.consume(place, place + 1, total);
    return place - 2 * likely;
  }
  const step = (place / 3) | 0;
  coder.consume(3 * step, 3 * step + 3, total);
  return step;
}

/** For halves in frequency: a step's chance rises evenly towards the middle. */
export function readTriangularStep(coder: RangeDecoder, steps: number): number {
  const half = steps >> 1;
  const total = (half + 1) * (half + 1);
  const place = coder.locate(total);
  const isRising = place < (half * (half + 1)) >> 1;
  const fromEdge = ((Math.sqrt(8 * (isRising ? place : total - 1 - place) + 1) | 0) - 1) >> 1;
  const outside = (fromEdge * (fromEdge + 1)) >> 1;
  const low = isRising ? outside : total - outside - fromEdge - 1;
  coder.consume(low, low + fromEdge + 1, total);
  return isRising ? fromEdge : steps - fromEdge;
}
