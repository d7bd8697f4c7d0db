import type { BitReader } from '../../io/bit-reader';
import type { ApeSetup } from './config';
import { FastPredictor, NestedPredictor, SignFilter, SlopePredictor } from './early-stages';
import { LongFilter } from './long-filter';
import { RangeCode } from './range-code';
import { AdaptiveRiceCode, WindowedRiceCode } from './rice-codes';
import type { ResidualCode, Stage } from './stage';

// prettier-ignore
const LONG_FILTERS: Record<number, [order: number, shift: number][]> = {
  1000: [],
  2000: [[16, 11]],
  3000: [[64, 11]],
  4000: [[32, 10], [256, 13]],
  5000: [[16, 11], [256, 13], [1280, 15]],
};

export function createResidualCode(version: number, bits: BitReader): ResidualCode {
  if (version < 3860) return new WindowedRiceCode(bits);
  return version < 3900 ? new AdaptiveRiceCode(bits, version > 3880) : new RangeCode(bits, version);
}

function stagesBefore3930({ version, level }: ApeSetup): Stage[] {
  if (level === 1000) return [new FastPredictor()];
  if (level === 2000) return [new NestedPredictor(4, 10)];
  if (level === 3000) return [new SignFilter(16, 9, 16, 'outputs'), new NestedPredictor(16, 10)];
  if (version < 3830) return [new SignFilter(128, 11, 128, 'outputs'), new NestedPredictor(128, 10)];
  return [new SignFilter(8, 9, 256, 'inputs'), new SignFilter(256, 12, 256, 'outputs'), new NestedPredictor(256, 11)];
}

/** What one channel goes through alone, in order. From 3.95 the last step takes both channels, and is not among them. */
export function createStages(setup: ApeSetup): Stage[] {
  const { version, level } = setup;
  if (version < 3930) return stagesBefore3930(setup);
  const filters = LONG_FILTERS[level].map(([order, shift]) => new LongFilter(order, shift, version >= 3980));
  return version < 3950 ? [...filters, new SlopePredictor()] : filters;
}
