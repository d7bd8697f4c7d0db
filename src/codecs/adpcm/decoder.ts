import { allocateIntegerPlanes } from '../../dsp/integer-planes';
import { PaddedBuffer } from '../../io/padded-buffer';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { decodeAdx } from './adx';
import { adpcmFramesIn, type AdpcmSetup, type AdpcmVariant } from './config';
import { decodeIma, decodeOki, decodeQuickTime, decodeSwf } from './ima';
import { decodeMicrosoft } from './microsoft';
import type { ChannelTask, VariantDecoder } from './variant';
import { decodeYamaha, decodeYamahaBlock } from './yamaha';

/** Short blocks are decoded together up to this length. */
const PIECE_FRAMES = 1024;

const DECODERS: Record<AdpcmVariant, VariantDecoder> = {
  microsoft: decodeMicrosoft,
  ima: decodeIma,
  quicktime: decodeQuickTime,
  swf: decodeSwf,
  oki: decodeOki,
  yamaha: decodeYamaha,
  'yamaha-blocks': decodeYamahaBlock,
  adx: decodeAdx,
};

class AdpcmDecoder extends BlockDecoder {
  readonly isBounded = true;
  private readonly buffer = new PaddedBuffer();
  private readonly states: Int32Array[];
  private readonly task: ChannelTask;
  private readonly decodeChannel: VariantDecoder;

  constructor(private readonly setup: AdpcmSetup) {
    super(setup.channels, Math.max(2, setup.blockFrames * Math.ceil(PIECE_FRAMES / setup.blockFrames)));
    this.states = allocateIntegerPlanes(setup.channels, 2);
    this.decodeChannel = DECODERS[setup.variant];
    const { view } = this.buffer;
    this.task = { view, blockStart: 0, channel: 0, state: this.states[0], out: this.block[0], outStart: 0, frames: 0 };
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { setup, task } = this;
    if (index === 0) {
      this.buffer.load(packet);
      task.view = this.buffer.view;
      task.blockStart = 0;
    }
    for (task.outStart = 0; task.outStart < PIECE_FRAMES; task.outStart += task.frames) {
      const bytesLeft = packet.length - task.blockStart;
      task.frames = bytesLeft >= setup.blockBytes ? setup.blockFrames : adpcmFramesIn(setup, Math.max(0, bytesLeft));
      if (task.frames === 0) break;
      for (task.channel = 0; task.channel < setup.channels; task.channel++) {
        task.state = this.states[task.channel];
        task.out = this.block[task.channel];
        this.decodeChannel(task, setup);
      }
      task.blockStart += setup.blockBytes;
    }
    return task.outStart;
  }

  protected clearHistory(): void {
    for (let channel = 0; channel < this.states.length; channel++) this.states[channel].fill(0);
  }
}

export function createDecoder(config: CodecConfig<AdpcmSetup>): Decoder {
  return new AdpcmDecoder(config.setup);
}
