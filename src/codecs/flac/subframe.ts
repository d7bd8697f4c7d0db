import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { readUnary } from '../rice';
import { restoreInDoubles, restoreSamples } from './prediction';
import { readResidual } from './residual';

const CONSTANT = 0;
const VERBATIM = 1;
const FIRST_FIXED = 8;
const FIRST_LINEAR = 32;
const FIXED_WEIGHTS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]].map((weights) => Int32Array.from(weights));

function readSigned33(bits: BitReader, depth: number): number {
  return depth > 32 ? bits.readSigned(depth - 16) * 65536 + bits.read(16) : bits.readSigned(depth);
}

/** RFC 9639 section 9.2. */
export class SubframeReader {
  private readonly weights = new Int32Array(32);
  private shift = 0;
  private wastedBits = 0;
  private isConstant = false;
  private isPredicted = false;
  /** How many samples are stored as they are: one of a constant, all if verbatim, else the predictor's order. */
  private plainSamples = 0;

  constructor(private readonly bits: BitReader) {}

  read(samples: Int32Array, blockSize: number, fullDepth: number): void {
    const { bits } = this;
    const type = this.readHeader(blockSize, fullDepth);
    const { plainSamples, wastedBits } = this;
    const depth = fullDepth - wastedBits;
    for (let i = 0; i < plainSamples; i++) samples[i] = bits.readSigned(depth);
    if (this.isConstant) samples.fill(samples[0], 1, blockSize);
    if (this.isPredicted) {
      this.readPredictor(type);
      readResidual(bits, samples, plainSamples, blockSize);
      restoreSamples(samples, plainSamples, blockSize, this.weights, this.shift, depth);
    }
    if (wastedBits > 0) for (let i = 0; i < blockSize; i++) samples[i] <<= wastedBits;
  }

  /** For the side channel of 32-bit audio, which outgrows an integer. Its residuals do not, and pass through `scratch`. */
  read33Bits(samples: Float64Array, scratch: Int32Array, blockSize: number): void {
    const { bits } = this;
    const type = this.readHeader(blockSize, 33);
    const { plainSamples, wastedBits } = this;
    for (let i = 0; i < plainSamples; i++) samples[i] = readSigned33(bits, 33 - wastedBits);
    if (this.isConstant) samples.fill(samples[0], 1, blockSize);
    if (this.isPredicted) {
      this.readPredictor(type);
      readResidual(bits, scratch, plainSamples, blockSize);
      for (let i = plainSamples; i < blockSize; i++) samples[i] = scratch[i];
      restoreInDoubles(samples, plainSamples, blockSize, this.weights, this.shift);
    }
    const scale = 2 ** wastedBits;
    for (let i = 0; i < blockSize; i++) samples[i] *= scale;
  }

  private readHeader(blockSize: number, depth: number): number {
    const type = this.bits.read(7);
    this.wastedBits = this.bits.readFlag() ? readUnary(this.bits) + 1 : 0;
    this.isConstant = type === CONSTANT;
    this.isPredicted = type > VERBATIM;
    if (!this.isPredicted) this.plainSamples = this.isConstant ? 1 : blockSize;
    else if (type >= FIRST_FIXED && type < FIRST_FIXED + FIXED_WEIGHTS.length) this.plainSamples = type - FIRST_FIXED;
    else if (type >= FIRST_LINEAR && type < 64) this.plainSamples = type - FIRST_LINEAR + 1;
    else throw new CorruptDataError('FLAC: a frame uses a reserved subframe type');
    if (this.wastedBits >= depth || this.plainSamples > blockSize) {
      throw new CorruptDataError('FLAC: a subframe header is impossible');
    }
    return type;
  }

  private readPredictor(type: number): void {
    const { bits, weights } = this;
    weights.fill(0);
    if (type < FIRST_LINEAR) {
      weights.set(FIXED_WEIGHTS[type - FIRST_FIXED]);
      this.shift = 0;
      return;
    }
    const precision = bits.read(4) + 1;
    this.shift = bits.readSigned(5);
    if (precision > 15 || this.shift < 0) throw new CorruptDataError('FLAC: a predictor is impossible');
    for (let tap = 0; tap < this.plainSamples; tap++) weights[tap] = bits.readSigned(precision);
  }
}
