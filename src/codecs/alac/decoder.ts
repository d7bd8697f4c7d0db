import { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import type { AlacSetup } from './config';
import { Predictor } from './predictor';
import { readResiduals } from './residuals';

/** The element types, which ALAC borrows from AAC. */
const SINGLE = 0,
  PAIR = 1,
  LFE = 3,
  DATA_STREAM = 4,
  FILL = 6,
  END = 7;

/** By channel count: each stored channel's place in WAV order. */
const OUTPUT_ORDERS = [
  [0],
  [0, 1],
  [2, 0, 1],
  [2, 0, 1, 3],
  [2, 0, 1, 3, 4],
  [2, 0, 1, 4, 5, 3],
  [2, 0, 1, 4, 5, 6, 3],
  [2, 6, 7, 0, 1, 4, 5, 3],
];

function check(isValid: boolean): void {
  if (!isValid) throw new CorruptDataError('ALAC: a frame header is invalid');
}

class AlacDecoder extends BlockDecoder {
  private readonly bits = new BitReader();
  private readonly setup: AlacSetup;
  private readonly depth: number;
  private readonly outputOrder: number[];
  private readonly predictors = [new Predictor(), new Predictor()];
  private readonly samples: Int32Array[];

  constructor({ setup, channels, bitsPerSample = 16 }: CodecConfig<AlacSetup>) {
    super(channels, setup.frameLength);
    this.setup = setup;
    this.depth = bitsPerSample;
    this.outputOrder = OUTPUT_ORDERS[channels - 1];
    this.samples = [new Int32Array(setup.frameLength), new Int32Array(setup.frameLength)];
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    if (index > 0 || packet.length === 0) return 0;
    const { bits, block } = this;
    bits.load(packet);
    let frames = 0;
    for (let channel = 0; channel < block.length;) {
      const type = bits.read(3);
      if (type === DATA_STREAM || type === FILL) {
        this.skipElement(type);
      } else {
        const width = type === PAIR ? 2 : 1;
        check((type === SINGLE || type === PAIR || type === LFE) && channel + width <= block.length);
        const count = this.readElement(width);
        check(channel === 0 || count === frames);
        frames = count;
        for (let i = 0; i < width; i++) this.output(this.samples[i], block[this.outputOrder[channel++]], count);
      }
      if (bits.bitsLeft < 0) throw new CorruptDataError('ALAC: a frame is cut short');
    }
    // The format has no checksum, so a missing end marker is the only sign of most damage.
    const next = bits.peek(3);
    if (bits.bitsLeft >= 3 && next !== END && next !== FILL && next !== DATA_STREAM) {
      throw new CorruptDataError('ALAC: a frame does not end where it should');
    }
    return frames;
  }

  protected clearHistory(): void {
    // Frames are independent.
  }

  private skipElement(type: number): void {
    const { bits } = this;
    let count = bits.read(4);
    if (type === FILL) {
      if (count === 15) count += bits.read(8) - 1;
    } else {
      const isAligned = bits.readFlag();
      count = bits.read(8);
      if (count === 255) count += bits.read(8);
      if (isAligned) bits.alignToByte();
    }
    bits.skip(8 * count);
  }

  /** Leaves one or two channels in `samples`, and returns their length. */
  private readElement(width: number): number {
    const { bits } = this;
    bits.skip(4); // instance tag
    check(bits.read(12) === 0);
    const hasLength = bits.readFlag();
    const lowBits = 8 * bits.read(2);
    const isVerbatim = bits.readFlag();
    const count = hasLength ? bits.readLong(32) : this.setup.frameLength;
    check(count <= this.setup.frameLength);
    if (isVerbatim) this.readVerbatim(width, count);
    else this.readCompressed(width, count, lowBits);
    return count;
  }

  private readVerbatim(width: number, count: number): void {
    for (let i = 0; i < count; i++) {
      for (let channel = 0; channel < width; channel++) this.samples[channel][i] = this.bits.readSigned(this.depth);
    }
  }

  /** @param lowBits Stored as they are, ahead of the residuals of the rest. */
  private readCompressed(width: number, count: number, lowBits: number): void {
    const { bits, samples, predictors, setup } = this;
    const sampleBits = this.depth - lowBits + width - 1;
    check(lowBits < this.depth && sampleBits <= 32);
    const mixShift = bits.read(8);
    const mixWeight = (bits.read(8) << 24) >> 24;
    for (let channel = 0; channel < width; channel++) predictors[channel].read(bits);
    const lowStart = bits.position;
    bits.skip(lowBits * width * count);
    for (let channel = 0; channel < width; channel++) {
      const rate = (setup.historyRate * predictors[channel].rateFactor) >> 2;
      readResiduals(bits, samples[channel], count, sampleBits, rate, setup);
      predictors[channel].restore(samples[channel], count, sampleBits);
    }
    if (width === 2 && mixWeight !== 0) unmix(samples[0], samples[1], count, mixWeight, mixShift);
    if (lowBits === 0) return;
    for (let channel = 0; channel < width; channel++) {
      appendLowBits(samples[channel], count, bits.view, lowStart + channel * lowBits, lowBits, width * lowBits);
    }
  }

  private output(samples: Int32Array, out: Float32Array, count: number): void {
    const scale = 2 ** (1 - this.depth);
    for (let i = 0; i < count; i++) out[i] = samples[i] * scale;
  }
}

function unmix(left: Int32Array, right: Int32Array, count: number, weight: number, shift: number): void {
  for (let i = 0; i < count; i++) {
    const difference = right[i];
    const restored = (left[i] - (Math.imul(difference, weight) >> shift)) | 0;
    left[i] = restored + difference;
    right[i] = restored;
  }
}

/** The residuals lie after these bits and have been read, so the bits are known to be there. */
function appendLowBits(
  samples: Int32Array,
  count: number,
  view: DataView,
  start: number,
  width: number,
  stride: number,
): void {
  for (let i = 0, position = start; i < count; i++, position += stride) {
    samples[i] = (samples[i] << width) | ((view.getInt32(position >>> 3) << (position & 7)) >>> (32 - width));
  }
}

export function createDecoder(config: CodecConfig<AlacSetup>): Decoder {
  return new AlacDecoder(config);
}
