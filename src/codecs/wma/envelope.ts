import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { HuffmanTable } from '../../io/huffman';
import type { WmaSetup } from './config';
import type { BlockLayout } from './layout';
import { EXPONENT_STEPS, LSP_VALUES } from './tables';

const EXPONENT_TABLE = HuffmanTable.fromLeaves(EXPONENT_STEPS.lengths, EXPONENT_STEPS);
const LOWEST_EXPONENT = -60;
/** Bands are filled four lines a turn; what runs over is overwritten by the next band, or lands here. */
const SPARE_LINES = 3;
const WEIGHTS = Float32Array.from({ length: 156 }, (_, i) => 10 ** ((i + LOWEST_EXPONENT) / 16));

// x^(-1/4) in two factors, for a float's exponent and for its mantissa, which is faster than two square roots.
const EXPONENT_ROOTS = Float64Array.from({ length: 256 }, (_, exponent) => 2 ** ((127 - exponent) / 4));
const MANTISSA_ROOTS = Float64Array.from({ length: 257 }, (_, i) => (1 + i / 256) ** -0.25);

const LARGEST_FRAME = 2048;
/** 2·cos(ω) for each line of the largest frame. Filled when a stream first needs it. */
const COSINES = new Float64Array(LARGEST_FRAME);
/** The curve being made. As constants, these arrays' addresses go into the compiled code. */
const CURVE = new Float32Array(LARGEST_FRAME);
const CURVE_BITS = new Int32Array(CURVE.buffer);

/** One channel's weight for each spectral line. It lasts until it is sent again, also for blocks of another size. */
export class Envelope {
  /** The largest weight. Infinite until an envelope is sent, which mutes blocks that lean on one before a seek. */
  peak = Infinity;
  private readonly weights: Float32Array;
  private readonly resized: Float32Array;
  private halvings = 0;
  private readonly roots = new Float64Array(LSP_VALUES.length);

  constructor(private readonly setup: WmaSetup) {
    const { frameSize, hasLspEnvelope } = setup;
    this.weights = new Float32Array(frameSize + SPARE_LINES).fill(1);
    this.resized = new Float32Array(frameSize);
    if (hasLspEnvelope && COSINES[0] === 0) {
      for (let i = 0; i < LARGEST_FRAME; i++) COSINES[i] = 2 * Math.cos((Math.PI * i) / LARGEST_FRAME);
    }
  }

  read(bits: BitReader, layout: BlockLayout): void {
    if (this.setup.hasLspEnvelope) this.readCurve(bits, layout.size);
    else this.readBands(bits, layout.bandEnds);
    this.halvings = layout.halvings;
  }

  weightsFor({ size, halvings }: BlockLayout): Float32Array {
    const { weights, resized, halvings: sentHalvings } = this;
    if (halvings === sentHalvings) return weights;
    for (let i = 0; i < size; i++) resized[i] = weights[(i << halvings) >> sentHalvings];
    return resized;
  }

  clear(): void {
    this.peak = Infinity;
    this.halvings = 0;
    this.weights.fill(1);
  }

  private readBands(bits: BitReader, bandEnds: Int32Array): void {
    const { weights } = this;
    let exponent = 36;
    let peak = 0;
    for (let band = 0, line = 0; band < bandEnds.length; band++) {
      if (band === 0 && this.setup.version === 1) exponent = bits.read(5) + 10;
      else exponent += EXPONENT_TABLE.read(bits);
      const index = exponent - LOWEST_EXPONENT;
      if (index < 0 || index >= WEIGHTS.length) throw new CorruptDataError('WMA: an exponent is out of range');
      const weight = WEIGHTS[index];
      peak = Math.max(peak, weight);
      const end = bandEnds[band];
      for (; line < end; line += 4) weights[line] = weights[line + 1] = weights[line + 2] = weights[line + 3] = weight;
      line = end;
    }
    this.peak = peak;
  }

  /** The square root of the response of an all-pole filter, given as line spectral pairs. */
  private readCurve(bits: BitReader, size: number): void {
    const { weights, roots } = this;
    for (let i = 0; i < roots.length; i++) roots[i] = LSP_VALUES[i][bits.read(LSP_VALUES[i].length === 8 ? 3 : 4)];
    // prettier-ignore
    const r0 = roots[0], r1 = roots[1], r2 = roots[2], r3 = roots[3], r4 = roots[4],
      r5 = roots[5], r6 = roots[6], r7 = roots[7], r8 = roots[8], r9 = roots[9];
    const stride = (LARGEST_FRAME / this.setup.frameSize) | 0;
    for (let line = 0, at = 0; line < size; line++, at += stride) {
      const x = COSINES[at];
      const even = (x - r0) * (x - r2) * (x - r4) * (x - r6) * (x - r8);
      const odd = (x - r1) * (x - r3) * (x - r5) * (x - r7) * (x - r9);
      CURVE[line] = 0.25 * (even * even * (2 + x) + odd * odd * (2 - x));
    }
    let peak = 0;
    for (let line = 0; line < size; line++) {
      const power = CURVE_BITS[line];
      const knot = (power >> 15) & 255;
      const below = MANTISSA_ROOTS[knot];
      const weight =
        EXPONENT_ROOTS[(power >> 23) & 255] *
        (below + ((MANTISSA_ROOTS[knot + 1] - below) * (power & 0x7fff)) / 0x8000);
      weights[line] = weight;
      if (weight > peak) peak = weight;
    }
    this.peak = peak;
  }
}
