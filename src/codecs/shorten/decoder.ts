import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { damagedStream } from './codes';
import type { ShortenSetup } from './config';
import { ShortenStream } from './stream';

const NO_BYTES = new Uint8Array(0);

class ShortenDecoder extends BlockDecoder {
  readonly isBounded = true;
  private readonly stream: ShortenStream;

  constructor(private readonly setup: ShortenSetup) {
    super(setup.channels, setup.blockFrames);
    this.stream = new ShortenStream(setup);
  }

  finish(): void {
    this.stream.endInput();
    this.feed(NO_BYTES);
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    if (index === 0 && packet.length > 0) this.stream.feed(packet);
    const frames = this.stream.readBlocks();
    for (let channel = 0; channel < this.block.length; channel++) this.convert(channel, frames);
    return frames;
  }

  protected clearHistory(): void {
    this.stream.stop();
  }

  private convert(channel: number, frames: number): void {
    const { historyLength, bitsPerSample, isUnsigned } = this.setup;
    const { samples, shift } = this.stream.channels[channel];
    const out = this.block[channel];
    const half = 1 << (bitsPerSample - 1);
    const bias = isUnsigned ? half : 0;
    const scale = 1 / half;
    let magnitudes = 0;
    for (let i = 0; i < frames; i++) {
      const sample = ((samples[historyLength + i] << shift) - bias) | 0;
      magnitudes |= sample ^ (sample >> 31);
      out[i] = sample * scale;
    }
    // The format has no checksum: this is the only sign of damage that leaves the commands readable.
    if (magnitudes >= half) throw damagedStream();
  }
}

export function createDecoder(config: CodecConfig<ShortenSetup>): Decoder {
  return new ShortenDecoder(config.setup);
}
