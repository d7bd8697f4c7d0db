import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import { EIGHT_SHORT, type WindowInfo } from './window-info';

const HIGHEST_ORDER = 20;
const MOST_FILTERS = 8;

/** Reflection coefficients by `16 * coef_res + 8 + value`. */
const REFLECTIONS = Float64Array.from({ length: 32 }, (_, i) => {
  const value = (i & 15) - 8;
  return Math.sin((value * Math.PI) / ((i < 16 ? 8 : 16) + (value < 0 ? 1 : -1)));
});

class Filter {
  first = 0;
  count = 0;
  step = 1;
  order = 0;
  readonly weights = new Float64Array(HIGHEST_ORDER);

  /** Turns each reflection coefficient into direct form as it arrives. */
  readWeights(bits: BitReader, resolution: number): void {
    const { weights } = this;
    const width = 3 + resolution - bits.read(1);
    for (let stage = 0; stage < this.order; stage++) {
      const reflection = REFLECTIONS[16 * resolution + 8 + ((bits.read(width) << (32 - width)) >> (32 - width))];
      for (let low = 0, high = stage - 1; low <= high; low++, high--) {
        const lowWeight = weights[low];
        const highWeight = weights[high];
        weights[low] = lowWeight + reflection * highWeight;
        weights[high] = highWeight + reflection * lowWeight;
      }
      weights[stage] = reflection;
    }
  }

  apply(spectrum: Float32Array): void {
    const { weights, order, step, count } = this;
    for (let done = 0, i = this.first; done < count; done++, i += step) {
      let value = spectrum[i];
      // Oldest first: the newest value is still being computed, and is needed last.
      for (let lag = Math.min(done, order); lag > 0; lag--) value -= weights[lag - 1] * spectrum[i - lag * step];
      spectrum[i] = value;
    }
  }
}

/** Temporal noise shaping: all-pole filters run along the spectrum (ISO/IEC 14496-3 section 4.6.9). */
export class Tns {
  private readonly filters = Array.from({ length: MOST_FILTERS }, () => new Filter());
  private filterCount = 0;

  /** tns_data_present and tns_data(). */
  read(bits: BitReader, info: WindowInfo): void {
    this.filterCount = 0;
    if (!bits.readFlag()) return;
    const isShort = info.sequence === EIGHT_SHORT;
    const { edges, count, tnsLimit } = info.bands;
    const limit = Math.min(tnsLimit, info.usedBands);
    for (let window = 0; window < (isShort ? 8 : 1); window++) {
      const filters = bits.read(isShort ? 1 : 2);
      const resolution = filters > 0 ? bits.read(1) : 0;
      for (let i = 0, bottom = count; i < filters; i++) {
        const end = edges[Math.min(bottom, limit)];
        bottom = Math.max(0, bottom - bits.read(isShort ? 4 : 6));
        const start = edges[Math.min(bottom, limit)];
        const order = bits.read(isShort ? 3 : 5);
        if (order === 0) continue;
        if (order > HIGHEST_ORDER) throw new CorruptDataError('AAC: a noise shaping filter is too long');
        const filter = this.filters[this.filterCount++];
        const isDownwards = bits.readFlag();
        filter.order = order;
        filter.count = end - start;
        filter.step = isDownwards ? -1 : 1;
        filter.first = window * info.windowLength + (isDownwards ? end - 1 : start);
        filter.readWeights(bits, resolution);
      }
    }
  }

  apply(spectrum: Float32Array): void {
    for (let i = 0; i < this.filterCount; i++) this.filters[i].apply(spectrum);
  }
}
