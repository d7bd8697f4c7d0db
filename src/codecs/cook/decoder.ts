import { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { loadUnmasked } from '../../io/unmask';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import type { CookSetup } from './config';
import { Coupling } from './coupling';
import { SpectrumReader } from './spectrum';
import { LappedTransform, makeGainProfile, readGainProfile, Synthesis } from './synthesis';

const SCRAMBLING_MASK = 0x37c511f2;

interface Part {
  outputs: number[];
  reader: SpectrumReader;
  coupling: Coupling | undefined;
}

class CookDecoder extends BlockDecoder {
  private readonly frameSize: number;
  private readonly bits = new BitReader();
  private readonly parts: Part[];
  private readonly channels: Synthesis[];
  private readonly profile = makeGainProfile();
  private readonly jointLines: Float32Array;

  constructor({ channels, setup: { frameSize, substreams } }: CodecConfig<CookSetup>) {
    super(channels, frameSize);
    const transform = new LappedTransform(frameSize);
    this.frameSize = frameSize;
    this.channels = Array.from({ length: channels }, () => new Synthesis(transform));
    this.jointLines = new Float32Array(2 * frameSize);
    this.parts = substreams.map((substream) => ({
      outputs: substream.outputs,
      reader: new SpectrumReader(substream, frameSize),
      coupling: substream.mode === 'joint' ? new Coupling(substream) : undefined,
    }));
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    if (index > 0) return 0;
    const { parts } = this;
    // The packet ends with the size in words of every part but the first, which has the rest.
    const sizesAt = packet.length - parts.length;
    let end = sizesAt + 1;
    for (let i = parts.length - 1; i >= 0; i--) {
      const start = i === 0 ? 0 : end - 2 * packet[sizesAt + i];
      if (!(start >= 0 && start < end)) throw new CorruptDataError('Cook: the parts of a frame do not fit');
      this.decodePart(parts[i], packet, start, end - start);
      end = start;
    }
    return this.frameSize;
  }

  protected clearHistory(): void {
    for (let c = 0; c < this.channels.length; c++) this.channels[c].clear();
  }

  private decodePart({ outputs, reader, coupling }: Part, packet: Uint8Array, start: number, length: number): void {
    const { bits, channels, profile } = this;
    if (coupling) {
      this.openFrame(packet, start, length);
      coupling.read(bits);
      reader.read(bits, this.jointLines);
      coupling.split(this.jointLines, channels[outputs[0]].spectrum, channels[outputs[1]].spectrum);
    }
    const channelBytes = length >> (outputs.length - 1);
    for (let i = 0; i < outputs.length; i++) {
      const channel = channels[outputs[i]];
      if (!coupling) {
        this.openFrame(packet, start + i * channelBytes, channelBytes);
        reader.read(bits, channel.spectrum);
      }
      channel.run(profile, this.block[outputs[i]]);
    }
  }

  private openFrame(packet: Uint8Array, start: number, length: number): void {
    loadUnmasked(this.bits, packet, start, length, SCRAMBLING_MASK);
    readGainProfile(this.bits, this.profile);
  }
}

export function createDecoder(config: CodecConfig<CookSetup>): Decoder {
  return new CookDecoder(config);
}
