import type { RangeDecoder } from '../range-decoder';
import { Channel } from './channel';
import { MID_ONLY, REDUNDANCY_FLAGS } from './distributions';
import { LAYOUTS } from './layout';
import { LOOK_BACK, Unmixer } from './stereo';
import { Upsampler } from './upsampler';

const OUTPUT_KILOHERTZ = 48;
/** 20 ms of output. */
const FULL_FRAME = 960;

const hasBit = (mask: number, index: number): boolean => ((mask >> index) & 1) === 1;

/** The linear-prediction layer of one stream (RFC 6716 section 4.2). */
export class SilkDecoder {
  private readonly channels = [new Channel(), new Channel()];
  private readonly unmixer = new Unmixer();
  private readonly upsamplers: Upsampler[];
  /** By channel, a bit for each frame of the packet. */
  private readonly active = new Int32Array(2);
  private readonly redundant = new Int32Array(2);
  private layout = LAYOUTS[0][0];
  private isStereo = false;
  private hadSide = false;

  constructor(outputChannels: number) {
    this.upsamplers = Array.from({ length: outputChannels }, () => new Upsampler());
  }

  reset(): void {
    this.resetFilters();
    this.unmixer.reset();
    this.isStereo = false;
  }

  /** Writes `frames` frames at 48 kHz to `output` from index `at`. */
  decode(
    coder: RangeDecoder,
    channels: number,
    bandwidth: number,
    output: Float32Array[],
    at: number,
    frames: number,
  ): void {
    if (bandwidth !== this.layout.bandwidth) this.resetFilters();
    if (channels === 2 && !this.isStereo) this.unmixer.resetSide();
    this.isStereo = channels === 2;
    this.layout = LAYOUTS[bandwidth][Number(frames >= FULL_FRAME)];
    const count = Math.ceil(frames / FULL_FRAME);
    this.readFlags(coder, channels, count);
    this.skipRedundantFrames(coder, channels, count);
    for (let index = 0; index < count; index++) {
      this.decodeFrame(coder, index);
      this.emit(this.layout.subframes * this.layout.subframeLength, output, at + index * FULL_FRAME);
    }
  }

  conceal(output: Float32Array[], at: number, frames: number): void {
    const { layout, unmixer } = this;
    for (let done = 0; done < frames; done += FULL_FRAME) {
      const length = (Math.min(FULL_FRAME, frames - done) * layout.kilohertz) / OUTPUT_KILOHERTZ;
      this.channels[0].conceal(layout, length, unmixer.mid, LOOK_BACK);
      if (this.hadSide) this.channels[1].conceal(layout, length, unmixer.side, LOOK_BACK);
      else unmixer.side.fill(0, LOOK_BACK);
      this.emit(length, output, at + done);
    }
  }

  private resetFilters(): void {
    this.channels[0].reset();
    this.hadSide = false;
    for (let i = 0; i < this.upsamplers.length; i++) this.upsamplers[i].reset();
  }

  private readFlags(coder: RangeDecoder, channels: number, count: number): void {
    const { active, redundant } = this;
    for (let channel = 0; channel < channels; channel++) {
      active[channel] = 0;
      for (let index = 0; index < count; index++) active[channel] |= Number(coder.flag(1)) << index;
      redundant[channel] = Number(coder.flag(1));
    }
    for (let channel = 0; channel < channels; channel++) {
      if (redundant[channel] && count > 1) redundant[channel] = coder.symbol(REDUNDANCY_FLAGS[count - 2]);
    }
  }

  /** Copies of the packet before, against loss on a network. They must be parsed to get past them. */
  private skipRedundantFrames(coder: RangeDecoder, channels: number, count: number): void {
    const { redundant } = this;
    for (let index = 0; index < count; index++) {
      for (let channel = 0; channel < channels; channel++) {
        if (!hasBit(redundant[channel], index)) continue;
        if (channel === 0 && this.isStereo) {
          this.unmixer.readWeights(coder);
          if (!hasBit(redundant[1], index)) coder.symbol(MID_ONLY);
        }
        const isContinued = index > 0 && hasBit(redundant[channel], index - 1);
        this.channels[channel].frame.read(coder, this.layout, true, isContinued ? 'continued' : 'first');
      }
    }
  }

  private decodeFrame(coder: RangeDecoder, index: number): void {
    const { layout, unmixer, active } = this;
    const mid = this.channels[0];
    const side = this.channels[1];
    if (this.isStereo) unmixer.readWeights(coder);
    const hasSide = this.isStereo && (hasBit(active[1], index) || coder.symbol(MID_ONLY) === 0);
    mid.frame.read(coder, layout, hasBit(active[0], index), index === 0 ? 'first' : 'continued');
    mid.synthesize(layout, unmixer.mid, LOOK_BACK);
    if (hasSide) {
      if (!this.hadSide) side.reset();
      side.frame.read(
        coder,
        layout,
        hasBit(active[1], index),
        index === 0 ? 'first' : this.hadSide ? 'continued' : 'after-gap',
      );
      side.synthesize(layout, unmixer.side, LOOK_BACK);
    } else if (this.isStereo) unmixer.side.fill(0, LOOK_BACK);
    this.hadSide = hasSide;
  }

  private emit(length: number, output: Float32Array[], at: number): void {
    const { unmixer, layout } = this;
    if (this.isStereo && output.length === 2) unmixer.unmix(length, layout.kilohertz);
    else unmixer.passMid(length);
    for (let channel = 0; channel < output.length; channel++) {
      this.upsamplers[channel].process(unmixer.output[channel], length, layout, output[channel], at);
    }
  }
}
