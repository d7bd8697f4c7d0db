import { BitReader } from '../../io/bit-reader';
import { Crc } from '../../io/crc';
import { CorruptDataError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import { AudioBlockReader } from './audio-block';
import type { Ac3Setup } from './config';
import { frameBytesAt, SAMPLES_PER_FRAME } from './frame-header';
import { FrameInfo } from './frame-info';
import { SpeakerMix } from './speaker-mix';
import { Synthesis } from './synthesis';
import { BLOCK_LINES } from './tables';

const CRC = new Crc(16, 0x8005);
/** As much as the mantissas of a channel and the coupling channel can read past a damaged frame. */
const OVERRUN_ROOM = new Uint8Array(1024);

class Ac3Decoder extends BlockDecoder {
  readonly stereoMix: Float32Array | undefined;
  private readonly bits = new BitReader();
  private readonly info = new FrameInfo();
  private readonly blocks = new AudioBlockReader(this.bits, this.info);
  private readonly mix: SpeakerMix;
  private readonly synthesis: Synthesis;
  private nextFrameStart = 0;
  /** A stream whose checksums are all wrong was written carelessly, and is played all the same. */
  private heedsChecksums: boolean;

  constructor(
    { channels, setup }: CodecConfig<Ac3Setup>,
    private readonly verifies: boolean,
  ) {
    super(channels, SAMPLES_PER_FRAME);
    this.mix = new SpeakerMix(setup.speakers);
    this.mix.update(this.info);
    this.synthesis = new Synthesis(channels);
    this.stereoMix = channels > 2 ? this.mix.stereo : undefined;
    this.heedsChecksums = verifies;
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    if (index === 0) {
      this.bits.load(packet);
      this.bits.append(OVERRUN_ROOM);
      this.nextFrameStart = 0;
    }
    if (!this.startFrame(packet)) return 0;
    for (let at = 0; at < SAMPLES_PER_FRAME; at += BLOCK_LINES) {
      this.blocks.read(at === 0);
      this.synthesis.run(this.blocks.channels, this.mix, this.block, at);
    }
    return SAMPLES_PER_FRAME;
  }

  /** False when the packet has no more frames. */
  private startFrame(packet: Uint8Array): boolean {
    const start = this.nextFrameStart;
    const end = start + frameBytesAt(packet, start);
    if (end === start) {
      // Containers may pad a packet.
      if (start > 0 || packet.length === 0) return false;
      throw new CorruptDataError('AC-3: a frame has no valid header');
    }
    if (end > packet.length) {
      // Recordings of broadcasts end like this, and play well.
      if (this.verifies) throw new CorruptDataError('AC-3: a frame is cut short');
      return false;
    }
    if (CRC.update(0, this.bits.view, start + 2, end) === 0) this.heedsChecksums = true;
    else if (this.heedsChecksums) throw new CorruptDataError('AC-3: a frame fails its checksum');
    this.nextFrameStart = end;
    this.info.read(this.bits, start);
    this.mix.update(this.info);
    this.blocks.startFrame();
    return true;
  }

  protected clearHistory(): void {
    this.synthesis.reset();
  }
}

export function createDecoder(config: CodecConfig<Ac3Setup>, options: DecoderOptions): Decoder {
  return new Ac3Decoder(config, options.verify ?? false);
}
