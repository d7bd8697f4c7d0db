import { allocateIntegerPlanes, integersToFloats } from '../../dsp/integer-planes';
import { BitReader } from '../../io/bit-reader';
import { Crc } from '../../io/crc';
import { CorruptDataError } from '../../io/errors';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import { SampleDigest } from './sample-digest';
import type { StreamInfo } from './config';
import { FrameHeader, LEFT_SIDE, SIDE_RIGHT } from './frame-header';
import { restoreStereo, restoreStereoFrom33Bits } from './stereo';
import { SubframeReader } from './subframe';

const CRC16 = new Crc(16, 0x8005);

class FlacDecoder implements Decoder {
  readonly isBounded = true;
  private readonly bits = new BitReader();
  private readonly subframes = new SubframeReader(this.bits);
  private readonly header: FrameHeader;
  private planes: Int32Array[];
  private wideSide = new Float64Array(0);
  private digest: SampleDigest | undefined;
  private blockSize = 0;
  private handedOut = 0;

  constructor(
    private readonly info: StreamInfo,
    verify: boolean,
  ) {
    this.header = new FrameHeader(info);
    this.planes = allocateIntegerPlanes(info.channels, info.maximumBlockSize);
    if (verify && info.md5.some((byte) => byte !== 0)) this.digest = new SampleDigest();
  }

  feed(packet: Uint8Array): void {
    const { bits, header, info } = this;
    this.blockSize = this.handedOut = 0;
    if (packet.length === 0) return;
    if (!header.parse(packet, 0)) throw new CorruptDataError('FLAC: a frame header is damaged');
    if (header.channels !== info.channels || header.sampleRate !== info.sampleRate) {
      throw new CorruptDataError('FLAC: a frame has another sample rate or channel count than the stream');
    }
    if (header.blockSize > this.planes[0].length) this.planes = allocateIntegerPlanes(info.channels, header.blockSize);
    bits.load(packet);
    bits.skip(8 * header.end);
    if (header.channelAssignment < LEFT_SIDE) this.readIndependentChannels();
    else this.readCoupledChannels();

    bits.alignToByte();
    bits.skip(16);
    if (bits.bitsLeft < 0) throw new CorruptDataError('FLAC: a frame is cut short');
    if (CRC16.update(0, bits.view, 0, bits.position >>> 3) !== 0) {
      throw new CorruptDataError('FLAC: a frame does not match its checksum');
    }
    this.digest?.add(this.planes, header.blockSize, (header.bitsPerSample + 7) >> 3);
    this.blockSize = header.blockSize;
  }

  read(out: Float32Array[], frames: number): number {
    const start = this.handedOut;
    const count = this.skip(frames);
    for (let channel = 0; channel < this.planes.length; channel++) {
      integersToFloats(this.planes[channel], start, count, this.header.bitsPerSample, out[channel]);
    }
    return count;
  }

  skip(frames: number): number {
    const count = Math.min(frames, this.blockSize - this.handedOut);
    this.handedOut += count;
    return count;
  }

  reset(): void {
    this.blockSize = this.handedOut = 0;
    // The damage that led here has been reported, and the signature could only repeat it.
    this.digest = undefined;
  }

  finish(): void {
    if (this.digest?.matches(this.info.md5) === false) {
      throw new CorruptDataError('FLAC: the audio does not match its MD5 signature');
    }
  }

  private readIndependentChannels(): void {
    const { blockSize, bitsPerSample, channels } = this.header;
    for (let channel = 0; channel < channels; channel++)
      this.subframes.read(this.planes[channel], blockSize, bitsPerSample);
  }

  private readCoupledChannels(): void {
    const { planes, subframes } = this;
    const { blockSize, bitsPerSample, channelAssignment } = this.header;
    const sideChannel = channelAssignment === SIDE_RIGHT ? 0 : 1;
    const isWide = bitsPerSample === 32;
    if (isWide && this.wideSide.length < blockSize) this.wideSide = new Float64Array(planes[0].length);
    for (let channel = 0; channel < 2; channel++) {
      if (channel !== sideChannel) subframes.read(planes[channel], blockSize, bitsPerSample);
      else if (isWide) subframes.read33Bits(this.wideSide, planes[channel], blockSize);
      else subframes.read(planes[channel], blockSize, bitsPerSample + 1);
    }
    if (isWide) restoreStereoFrom33Bits(channelAssignment, planes[0], planes[1], this.wideSide, blockSize);
    else restoreStereo(channelAssignment, planes[0], planes[1], blockSize);
  }
}

export function createDecoder(config: CodecConfig<StreamInfo>, options: DecoderOptions): Decoder {
  return new FlacDecoder(config.setup, options.verify ?? false);
}
