import { SUBBANDS } from '../../dsp/polyphase-synthesis';
import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { allocationTableFor } from './allocation-tables';
import { channelsOf, isJointStereo, layerOf, modeExtension } from './frame-header';

const SCALE_FACTORS = Float64Array.from({ length: 64 }, (_, i) => 2 ** (1 - i / 3));
/** For each scale factor selection code, a bit for each third of the frame that brings a new factor. */
const FRESH_THIRDS = [0b111, 0b101, 0b001, 0b011];
const THIRD_SLOTS = 12;

/** Layer 2 packs three samples of 3, 5 or 9 levels into one number. By level count: its bits, and its digits. */
const GROUP_BITS = Uint8Array.of(0, 0, 0, 5, 0, 7, 0, 0, 0, 10);
const GROUP_DIGITS = Array.from(GROUP_BITS, (bits, levels) =>
  new Uint16Array(bits && 1 << bits).map(
    (_, group) => (group % levels) | (((group / levels) % levels) << 4) | (((group / (levels * levels)) % levels) << 8),
  ),
);

/** 1 to 16 bits. It lets the hot loop keep its position in a local. */
const fieldAt = (view: DataView, position: number, width: number): number =>
  ((view.getInt32(position >> 3) << (position & 7)) >>> (32 - width)) & 0xffff;

/** Layers 1 and 2. Arrays are indexed by `2 * subband + channel`, the order of the stream. */
export class Layers12 {
  private readonly levels = new Int32Array(2 * SUBBANDS);
  private readonly freshThirds = new Uint8Array(2 * SUBBANDS);
  /** The size of a quantiser step in each third of the frame. */
  private readonly steps = [0, 1, 2].map(() => new Float64Array(2 * SUBBANDS));
  private channels = 0;
  private usedSubbands = 0;
  /** From this subband on, both channels scale the same samples. */
  private intensityBound = 0;

  readSideInfo(header: number, bits: BitReader, frameLength: number): void {
    const { levels, freshThirds } = this;
    const table = allocationTableFor(header, frameLength);
    this.channels = channelsOf(header);
    this.usedSubbands = table.length;
    this.intensityBound = isJointStereo(header) ? 4 * (modeExtension(header) + 1) : SUBBANDS;
    levels.fill(0);
    for (let subband = 0; subband < table.length; subband++) {
      const choices = table[subband];
      const width = 31 - Math.clz32(choices.length);
      levels[2 * subband] = choices[bits.read(width)];
      if (this.channels === 1) continue;
      levels[2 * subband + 1] = subband < this.intensityBound ? choices[bits.read(width)] : levels[2 * subband];
    }
    const isLayer1 = layerOf(header) === 1;
    for (let i = 0; i < levels.length; i++) {
      freshThirds[i] = levels[i] === 0 ? 0 : isLayer1 ? 1 : FRESH_THIRDS[bits.read(2)];
    }
  }

  readSamples(header: number, bits: BitReader, frameEnd: number, subbands: Float64Array[]): void {
    this.readScaleFactors(bits);
    subbands[0].fill(0);
    subbands[1].fill(0);
    if (layerOf(header) === 1) {
      for (let slot = 0; slot < THIRD_SLOTS; slot++) this.readSlot(bits, slot, subbands);
    } else {
      for (let slot = 0; slot < 3 * THIRD_SLOTS; slot += 3) this.readThreeSlots(bits, slot, subbands);
    }
    if (bits.position > 8 * frameEnd) throw new CorruptDataError('MPEG audio: a frame holds more samples than fit');
  }

  private readScaleFactors(bits: BitReader): void {
    const { levels, freshThirds, steps } = this;
    for (let i = 0; i < levels.length; i++) {
      for (let third = 0, step = 0; third < 3; third++) {
        if ((freshThirds[i] >> third) & 1) step = (2 * SCALE_FACTORS[bits.read(6)]) / levels[i];
        steps[third][i] = step;
      }
    }
  }

  private readSlot(bits: BitReader, slot: number, subbands: Float64Array[]): void {
    const steps = this.steps[0];
    for (let i = 0, value = 0; i < 2 * SUBBANDS; i++) {
      const levels = this.levels[i];
      if (levels === 0) continue;
      const isShared = (i & 1) === 1 && i >> 1 >= this.intensityBound;
      if (!isShared) value = bits.read(32 - Math.clz32(levels)) - (levels >> 1);
      subbands[i & 1][slot * SUBBANDS + (i >> 1)] = value * steps[i];
    }
  }

  private readThreeSlots(bits: BitReader, slot: number, subbands: Float64Array[]): void {
    const steps = this.steps[(slot / THIRD_SLOTS) | 0];
    const { view, length } = bits;
    const { levels: allLevels, intensityBound, usedSubbands } = this;
    let { position } = bits;
    let first = 0;
    let second = 0;
    let third = 0;
    for (let i = 0; i < 2 * usedSubbands && position >> 3 <= length; i++) {
      const levels = allLevels[i];
      if (levels === 0) continue;
      const isShared = i >> 1 >= intensityBound && (i & 1) === 1;
      if (!isShared && levels <= 9 && levels !== 7) {
        const digits = GROUP_DIGITS[levels][fieldAt(view, position, GROUP_BITS[levels])];
        first = digits & 15;
        second = (digits >> 4) & 15;
        third = digits >> 8;
        position += GROUP_BITS[levels];
      } else if (!isShared) {
        const width = 32 - Math.clz32(levels);
        first = fieldAt(view, position, width);
        second = fieldAt(view, position + width, width);
        third = fieldAt(view, position + 2 * width, width);
        position += 3 * width;
      }
      const samples = subbands[i & 1];
      const at = slot * SUBBANDS + (i >> 1);
      const middle = levels >> 1;
      const step = steps[i];
      samples[at] = (first - middle) * step;
      samples[at + SUBBANDS] = (second - middle) * step;
      samples[at + 2 * SUBBANDS] = (third - middle) * step;
    }
    bits.position = position;
  }
}
