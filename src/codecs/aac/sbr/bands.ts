import { CorruptDataError } from '../../../io/errors';
import { EdgeList, sortStart } from './edge-list';
import type { SbrHeader } from './header';

export const MOST_NOISE_BANDS = 5;
const MOST_PATCHES = 6;

/** Offsets of the first subband by bs_start_freq, for SBR rates up to the one given. */
// prettier-ignore
const START_OFFSETS = [
  { upTo: 18782, offsets: [-8, -7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7] },
  { upTo: 23003, offsets: [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13] },
  { upTo: 27712, offsets: [-5, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 16] },
  { upTo: 37565, offsets: [-6, -4, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 16] },
  { upTo: 75131, offsets: [-4, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 16, 20] },
  { upTo: Infinity, offsets: [-2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 16, 20, 24] },
];
const LIMITER_BANDS_PER_OCTAVE = [0, 1.2, 2, 3];

function check(isValid: boolean): void {
  if (!isValid) throw new CorruptDataError('AAC: an SBR header gives impossible frequency bands');
}

/** The frequency tables that follow from a header, in QMF subbands (ISO/IEC 14496-3 section 4.6.18.3). */
export class SbrBands {
  /** kx: the first subband that SBR makes. */
  start = 32;
  /** kx + M. */
  end = 32;
  readonly high = new EdgeList();
  readonly low = new EdgeList();
  readonly noise = new EdgeList();
  readonly limiter = new EdgeList();
  readonly patches = new EdgeList();
  /** For each subband of the patches, the low one that it is made from. */
  readonly sources = new Int32Array(64);
  private readonly master = new EdgeList();
  private readonly widths = new Int32Array(64);
  private readonly startOffsets: number[];

  constructor(private readonly rate: number) {
    this.startOffsets = START_OFFSETS[START_OFFSETS.findIndex(({ upTo }) => rate <= upTo)].offsets;
  }

  build(header: SbrHeader): void {
    const { master, high, low, rate } = this;
    const lowestHertz = rate < 32000 ? 3000 : rate < 64000 ? 4000 : 5000;
    const first = Math.round((128 * lowestHertz) / rate) + this.startOffsets[header.startFrequency];
    const last = Math.min(64, this.stopSubband(header.stopFrequency, first, Math.round((256 * lowestHertz) / rate)));
    check(first > 0 && last > first);
    master.start(first);
    if (header.frequencyScale === 0) this.addLinearBands(last, header.alterScale + 1);
    else this.addLogarithmicBands(last, 14 - 2 * header.frequencyScale, header.alterScale === 1);
    check(master.isRising && header.crossoverBand < master.count && master.edges[header.crossoverBand] <= 32);

    this.start = master.edges[header.crossoverBand];
    this.end = last;
    high.start(this.start);
    for (let i = header.crossoverBand + 1; i <= master.count; i++) high.push(master.edges[i]);
    low.start(this.start);
    for (let i = 2 - (high.count & 1); i <= high.count; i += 2) low.push(high.edges[i]);
    this.buildNoiseBands(header.noiseBands);
    this.buildPatches();
  }

  buildLimiter(header: SbrHeader): void {
    const { limiter, patches } = this;
    if (header.limiterBands === 0) {
      limiter.start(this.start);
      limiter.push(this.end);
      return;
    }
    limiter.copy(this.low);
    for (let i = 1; i < patches.count; i++) limiter.push(patches.edges[i]);
    sortStart(limiter.edges, limiter.count + 1);
    for (let i = 1; i <= limiter.count;) {
      const lower = limiter.edges[i - 1];
      const upper = limiter.edges[i];
      if (Math.log2(upper / lower) * LIMITER_BANDS_PER_OCTAVE[header.limiterBands] >= 0.49) i++;
      else if (upper === lower || !patches.has(upper)) limiter.remove(i);
      else if (!patches.has(lower)) limiter.remove(i - 1);
      else i++;
    }
  }

  private stopSubband(stopFrequency: number, first: number, lowest: number): number {
    if (stopFrequency >= 14) return first * (stopFrequency - 12);
    this.spreadGeometrically(lowest, 64, 13);
    let stop = lowest;
    for (let i = 0; i < stopFrequency; i++) stop += this.widths[i];
    return stop;
  }

  /** Leaves the widths in `widths`, narrowest first. */
  private spreadGeometrically(from: number, to: number, count: number): void {
    check(count > 0 && count <= this.widths.length);
    for (let i = 0, edge = from; i < count; edge += this.widths[i++]) {
      this.widths[i] = Math.round(from * (to / from) ** ((i + 1) / count)) - edge;
    }
    sortStart(this.widths, count);
  }

  private addWidths(count: number): void {
    check(this.master.count + count < 64);
    for (let i = 0; i < count; i++) this.master.push(this.master.last + this.widths[i]);
  }

  private addLinearBands(last: number, width: number): void {
    const { widths } = this;
    const span = last - this.master.last;
    const count = 2 * (width === 1 ? span >> 1 : Math.round(span / 4));
    check(count > 0);
    widths.fill(width);
    const spare = span - count * width;
    for (let i = 0; i < -spare; i++) widths[i]--;
    for (let i = 1; i <= spare; i++) widths[count - i]++;
    this.addWidths(count);
  }

  private addLogarithmicBands(last: number, bandsPerOctave: number, isWarped: boolean): void {
    const { widths } = this;
    const first = this.master.last;
    const middle = last / first > 2.2449 ? 2 * first : last;
    const lowerCount = 2 * Math.round((bandsPerOctave * Math.log2(middle / first)) / 2);
    this.spreadGeometrically(first, middle, lowerCount);
    this.addWidths(lowerCount);
    if (middle === last) return;

    const widest = widths[lowerCount - 1];
    const count = 2 * Math.round((bandsPerOctave * Math.log2(last / middle)) / (isWarped ? 2.6 : 2));
    this.spreadGeometrically(middle, last, count);
    const change = Math.max(0, Math.min(widest - widths[0], (widths[count - 1] - widths[0]) >> 1));
    widths[0] += change;
    widths[count - 1] -= change;
    sortStart(widths, count);
    this.addWidths(count);
  }

  private buildNoiseBands(bandsPerOctave: number): void {
    const { noise, low } = this;
    const count = Math.max(1, Math.round(bandsPerOctave * Math.log2(this.end / this.start)));
    check(count <= MOST_NOISE_BANDS);
    noise.start(this.start);
    for (let left = count, index = 0; left > 0; left--) {
      index += Math.floor((low.count - index) / left);
      noise.push(low.edges[index]);
    }
  }

  /** Section 4.6.18.6.3: each patch is as wide as the low band allows, ends on a band edge and shifts by an even step. */
  private buildPatches(): void {
    const { master, patches } = this;
    const first = master.edges[0];
    const goal = Math.round(2_048_000 / this.rate);
    let highest = 0;
    while (highest < master.count && master.edges[highest] < goal) highest++;
    let sourceLimit = first;
    patches.start(this.start);
    for (let attempt = 0, edge = 0; edge !== this.end; attempt++) {
      check(attempt < 2 * MOST_PATCHES);
      let odd = 0;
      for (let i = highest; i >= 0; i--) {
        edge = master.edges[i];
        odd = (edge + first) & 1;
        if (edge < first + sourceLimit - odd) break;
      }
      sourceLimit = edge > patches.last ? edge : this.start;
      if (edge > patches.last) {
        check(edge - patches.last <= first - odd);
        for (let k = patches.last; k < edge; k++) this.sources[k] = k - edge + first - odd;
        patches.push(edge);
      }
      if (master.edges[highest] - edge < 3) highest = master.count;
    }
    if (patches.count > 1 && patches.last - patches.edges[patches.count - 1] < 3) patches.count--;
  }
}
