import { CorruptDataError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { type OpusSetup, SILENT_CHANNEL } from './config';
import { Framing } from './framing';
import { StreamDecoder } from './stream-decoder';
import { configurationOf, LONGEST_PACKET_FRAMES } from './toc';

const frameLengthOf = ({ toc }: Framing): number => configurationOf(toc).frames;

/** Splits each packet among its mono and stereo streams (RFC 7845 section 5.1.1). */
class OpusDecoder extends BlockDecoder {
  private readonly streams: StreamDecoder[];
  private readonly framings: Framing[];
  private readonly gain: number;
  private packetFrames = 0;
  /** One Opus frame, or the whole packet if its streams cut it differently. */
  private stepFrames = 0;

  constructor({ setup }: CodecConfig<OpusSetup>) {
    super(1, LONGEST_PACKET_FRAMES);
    this.gain = setup.gain;
    this.streams = Array.from({ length: setup.streams }, (_, i) => new StreamDecoder(i < setup.coupledStreams ? 2 : 1));
    this.framings = this.streams.map(() => new Framing());
    // The streams decode straight into the block.
    const [silence] = this.block;
    const planes = this.streams.flatMap((stream) => stream.output);
    this.block = setup.mapping.map((source) => (source === SILENT_CHANNEL ? silence : planes[source]));
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    // An empty packet stands for a lost one, taken to be as long as the one before it.
    const isLost = packet.length === 0;
    if (index === 0 && !isLost) this.split(packet);
    const { stepFrames } = this;
    if (index * stepFrames >= this.packetFrames) return 0;
    for (let i = 0; i < this.streams.length; i++) {
      const stream = this.streams[i];
      const framing = this.framings[i];
      const { toc, edges } = framing;
      const length = frameLengthOf(framing);
      for (let at = 0, frame = (index * stepFrames) / length; at < stepFrames; at += length, frame++) {
        stream.decode(toc, packet, edges[frame], isLost ? edges[frame] : edges[frame + 1], at);
      }
      if (this.gain !== 1) this.amplify(stream.output);
    }
    return stepFrames;
  }

  protected clearHistory(): void {
    this.packetFrames = 0;
    for (let i = 0; i < this.streams.length; i++) this.streams[i].reset();
  }

  private split(packet: Uint8Array): void {
    const { framings } = this;
    for (let i = 0, offset = 0; i < framings.length; i++) {
      offset = framings[i].parse(packet, offset, i + 1 < framings.length);
      const length = frameLengthOf(framings[i]);
      const frames = length * framings[i].count;
      if (i > 0 && frames !== this.packetFrames) throw new CorruptDataError('Opus: the streams differ in length');
      this.packetFrames = frames;
      this.stepFrames = i === 0 || length === this.stepFrames ? length : frames;
    }
  }

  private amplify(planes: Float32Array[]): void {
    const { gain, stepFrames } = this;
    for (let channel = 0; channel < planes.length; channel++) {
      const samples = planes[channel];
      for (let i = 0; i < stepFrames; i++) samples[i] *= gain;
    }
  }
}

export function createDecoder(config: CodecConfig<OpusSetup>): Decoder {
  return new OpusDecoder(config);
}
