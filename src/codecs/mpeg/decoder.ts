import { MOST_SLOTS, PolyphaseSynthesis, SUBBANDS } from '../../dsp/polyphase-synthesis';
import { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import type { MpegSetup } from './config';
import { checkFrameCrc } from './frame-crc';
import {
  channelsOf,
  frameBytes,
  hasCrc,
  HEADER_BYTES,
  headerAt,
  isFreeFormat,
  layerOf,
  samplesPerFrame,
} from './frame-header';
import { Layer3 } from './layer3/frame';
import { Layers12 } from './layers12';

/** The part of a frame that differs by layer. `bits` stands after the header and its checksum. */
interface LayerDecoder {
  /** Reads as much as the checksum covers. */
  readSideInfo(header: number, bits: BitReader, frameLength: number): void;
  /** Fills each coded channel's subband samples, slot after slot. */
  readSamples(header: number, bits: BitReader, frameEnd: number, subbands: Float64Array[]): void;
}

class MpegDecoder extends BlockDecoder {
  private readonly bits = new BitReader();
  private readonly layers12 = new Layers12();
  private readonly layer3 = new Layer3();
  private readonly subbands = [0, 1].map(() => new Float64Array(MOST_SLOTS * SUBBANDS));
  private readonly filters: PolyphaseSynthesis[];
  private nextFrameStart = 0;

  constructor(
    private readonly config: CodecConfig<MpegSetup>,
    private readonly verifies: boolean,
  ) {
    super(config.channels, MOST_SLOTS * SUBBANDS);
    this.filters = this.block.map(() => new PolyphaseSynthesis());
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { bits, subbands } = this;
    if (index === 0) {
      bits.load(packet);
      this.nextFrameStart = 0;
    }
    const start = this.nextFrameStart;
    const header = headerAt(packet, start);
    if (!header) {
      // Containers may pad a packet.
      if (index > 0 || packet.length === 0) return 0;
      throw new CorruptDataError('MPEG audio: a frame has no valid header');
    }
    const { freeFormatBytes } = this.config.setup;
    const end = isFreeFormat(header) && !freeFormatBytes ? packet.length : start + frameBytes(header, freeFormatBytes);
    if (end > packet.length) {
      // Recordings of broadcasts end like this, and play well.
      if (this.verifies) throw new CorruptDataError('MPEG audio: a frame is cut short');
      return 0;
    }
    this.nextFrameStart = end;

    const layer: LayerDecoder = layerOf(header) === 3 ? this.layer3 : this.layers12;
    bits.position = 8 * (start + HEADER_BYTES + (hasCrc(header) ? 2 : 0));
    layer.readSideInfo(header, bits, end - start);
    // Some encoders write wrong checksums on sound frames, so playing does not heed them.
    if (this.verifies) checkFrameCrc(header, bits, start);
    layer.readSamples(header, bits, end, subbands);
    return this.synthesize(channelsOf(header), samplesPerFrame(header));
  }

  /** A stream may switch between mono and stereo from frame to frame. */
  private synthesize(codedChannels: number, frames: number): number {
    const { subbands, filters, block } = this;
    if (codedChannels > filters.length) {
      for (let i = 0; i < frames; i++) subbands[0][i] = 0.5 * (subbands[0][i] + subbands[1][i]);
    }
    for (let channel = 0; channel < filters.length; channel++) {
      filters[channel].run(subbands[Math.min(channel, codedChannels - 1)], frames / SUBBANDS, block[channel]);
    }
    return frames;
  }

  protected clearHistory(): void {
    this.layer3.reset();
    for (const filter of this.filters) filter.reset();
  }
}

export function createDecoder(config: CodecConfig<MpegSetup>, options: DecoderOptions): Decoder {
  return new MpegDecoder(config, options.verify ?? false);
}
