import type { BitReader } from '../../io/bit-reader';
import { readRiceCodes } from '../rice';
import { Command, damagedStream, readUnsigned } from './codes';
import type { ShortenSetup } from './config';

const { imul } = Math;
const WEIGHT_BITS = 5;

/** Orders 1 to 3 are that many running sums. */
function restorePolynomial(samples: Int32Array, start: number, end: number, order: number): void {
  const slopeMask = order >= 2 ? -1 : 0;
  const bendMask = order >= 3 ? -1 : 0;
  let sample = samples[start - 1];
  let slope = (sample - samples[start - 2]) | 0;
  let bend = (slope - samples[start - 2] + samples[start - 3]) | 0;
  for (let i = start; i < end; i++) {
    bend = ((bend & bendMask) + samples[i]) | 0;
    slope = ((slope & slopeMask) + bend) | 0;
    samples[i] = sample = (sample + slope) | 0;
  }
}

export class Channel {
  /** The history, then the block. Neither has had its low zero bits put back. */
  readonly samples: Int32Array;
  readonly means: Int32Array;
  /** Of the block in `samples`. */
  shift = 0;
  private frames = 0;
  private readonly weights: Int32Array;

  constructor(private readonly setup: ShortenSetup) {
    this.samples = new Int32Array(setup.historyLength + setup.blockFrames);
    this.means = new Int32Array(Math.max(1, setup.meanBlocks));
    this.weights = new Int32Array(setup.historyLength);
  }

  state(): number[] {
    return [...this.samples.subarray(this.frames, this.frames + this.setup.historyLength), ...this.means];
  }

  /** Takes what `state` gave from a packet, as words. */
  restore(words: BitReader): void {
    const { view } = words;
    let at = words.position >> 3;
    for (let i = 0; i < this.setup.historyLength; i++, at += 4) this.samples[i] = view.getInt32(at, true);
    for (let i = 0; i < this.means.length; i++, at += 4) this.means[i] = view.getInt32(at, true);
    words.position = 8 * at;
    this.frames = 0;
  }

  readBlock(bits: BitReader, command: number, frames: number, shift: number): void {
    const { samples } = this;
    const start = this.setup.historyLength;
    const end = start + frames;
    for (let i = 0; i < start; i++) samples[i] = samples[this.frames + i];
    this.frames = frames;
    this.shift = shift;
    if (command === Command.silence) samples.fill(0, start, end);
    else this.readPredicted(bits, command, start, end);
    if (this.setup.meanBlocks > 0) this.rememberMean(start, end);
  }

  private readPredicted(bits: BitReader, command: number, start: number, end: number): void {
    const { samples } = this;
    const width = readUnsigned(bits, 3) + (this.setup.version > 0 ? 1 : 0);
    const order = command === Command.linear ? readUnsigned(bits, 2) : 0;
    if (width > 30 || order > start || bits.bitsLeft < 0) throw damagedStream();
    readRiceCodes(bits, WEIGHT_BITS + 1, this.weights, 0, order);
    readRiceCodes(bits, width, samples, start, end);
    if (command === Command.linear) {
      this.restoreLinear(start, end, order);
    } else if (command > 0) {
      restorePolynomial(samples, start, end, command);
    } else {
      const offset = this.offset();
      for (let i = start; i < end; i++) samples[i] += offset;
    }
  }

  private restoreLinear(start: number, end: number, order: number): void {
    const { samples, weights } = this;
    const offset = this.offset();
    const bias = this.setup.version >= 2 ? 1 << WEIGHT_BITS : 0;
    for (let i = start; i < end; i++) {
      let sum = bias;
      for (let tap = 0; tap < order; tap++) sum = (sum + imul(weights[tap], samples[i - 1 - tap] - offset)) | 0;
      samples[i] += (sum >> WEIGHT_BITS) + offset;
    }
  }

  /** From version 2 on, means are rounded and kept on the scale of whole samples. */
  private offset(): number {
    const { means } = this;
    const { version, meanBlocks } = this.setup;
    if (meanBlocks === 0) return means[0];
    let sum = version >= 2 ? meanBlocks >> 1 : 0;
    for (let i = 0; i < meanBlocks; i++) sum += means[i];
    return (sum / meanBlocks) >> (version >= 2 ? this.shift : 0);
  }

  private rememberMean(start: number, end: number): void {
    const { samples, means, frames } = this;
    const isScaled = this.setup.version >= 2;
    let sum = isScaled ? frames >> 1 : 0;
    for (let i = start; i < end; i++) sum = (sum + samples[i]) | 0;
    for (let i = 1; i < means.length; i++) means[i - 1] = means[i];
    means[means.length - 1] = (sum / frames) << (isScaled ? this.shift : 0);
  }
}
