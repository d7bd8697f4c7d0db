import { BlockTransforms, SwitchedOverlap } from '../../dsp/switched-overlap';
import { BitReader } from '../../io/bit-reader';
import { CorruptDataError, isMediaError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { BlockReader } from './block';
import { floorLog2, type WmaSetup } from './config';
import { type BlockLayout, blockLayouts } from './layout';
import { RunHeader } from './runs';

const NO_BYTES = new Uint8Array(0);

class WmaDecoder extends BlockDecoder {
  private readonly setup: WmaSetup;
  private readonly bits = new BitReader();
  private readonly run = new RunHeader();
  private readonly layouts: BlockLayout[];
  private readonly reader: BlockReader;
  private readonly overlaps: SwitchedOverlap[];
  /** Each block announces the size of the one after it. */
  private nextHalvings = 0;
  private hasTail = false;

  constructor(config: CodecConfig<WmaSetup>) {
    const { setup, channels } = config;
    super(channels, setup.frameSize);
    this.setup = setup;
    this.layouts = blockLayouts(config);
    this.reader = new BlockReader(config);
    const scaleOf = (size: number): number => -(setup.version === 1 ? Math.sqrt(2 / size) : 2 / size) / 32768;
    const transforms = new BlockTransforms(setup.frameSize, setup.sizeCount, scaleOf);
    this.overlaps = Array.from({ length: channels }, () => new SwitchedOverlap(transforms));
  }

  /** Encoders without a reservoir stop before the frame that would complete their last samples. */
  finish(): void {
    if (!this.setup.hasReservoir) this.feed(NO_BYTES);
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { bits, run } = this;
    if (packet === NO_BYTES) return this.hasTail ? this.fadeOut() : 0;
    if (index === 0) bits.load(packet);
    if (!this.setup.hasReservoir) return index === 0 ? this.decodeFrame(!this.hasTail) : 0;

    if (index === 0) run.read(bits);
    if (index >= run.frameCount) return 0;
    try {
      return this.decodeFrame(index === 0);
    } catch (error) {
      if (!(run.isCut && index === run.frameCount - 1 && isMediaError(error))) throw error;
      this.clearHistory();
      return 0;
    }
  }

  protected clearHistory(): void {
    for (let c = 0; c < this.overlaps.length; c++) this.overlaps[c].clear();
    this.reader.clear();
    this.hasTail = false;
  }

  /** @param restatesSizes Whether the frame also gives the sizes of the block before it and of its first block. */
  private decodeFrame(restatesSizes: boolean): number {
    const { bits, reader, overlaps } = this;
    if (restatesSizes) {
      this.readHalvings();
      this.nextHalvings = this.readHalvings();
    }
    for (let room = this.setup.frameSize; room > 0;) {
      const layout = this.layouts[this.nextHalvings];
      this.nextHalvings = this.readHalvings();
      room -= layout.size;
      if (room < 0) throw new CorruptDataError('WMA: the blocks do not add up to a frame');
      reader.read(bits, layout);
      for (let c = 0; c < overlaps.length; c++) overlaps[c].addBlock(reader.spectrumOf(c), layout.halvings);
    }
    if (bits.bitsLeft < 0) throw new CorruptDataError('WMA: a frame is cut short');
    this.hasTail = true;
    return this.takeFrame();
  }

  private readHalvings(): number {
    const { sizeCount } = this.setup;
    if (sizeCount === 1) return 0;
    const halvings = this.bits.read(floorLog2(sizeCount - 1) + 1);
    if (halvings >= sizeCount) throw new CorruptDataError('WMA: a block size is invalid');
    return halvings;
  }

  private fadeOut(): number {
    for (let c = 0; c < this.overlaps.length; c++) this.overlaps[c].addBlock(undefined, 0);
    this.hasTail = false;
    return this.takeFrame();
  }

  private takeFrame(): number {
    for (let c = 0; c < this.overlaps.length; c++) this.overlaps[c].takeFrame(this.block[c]);
    return this.setup.frameSize;
  }
}

export function createDecoder(config: CodecConfig<WmaSetup>): Decoder {
  return new WmaDecoder(config);
}
