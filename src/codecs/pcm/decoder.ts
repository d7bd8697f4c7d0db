import { PaddedBuffer } from '../../io/padded-buffer';
import type { CodecConfig, Decoder } from '../decoder';
import type { PcmSetup } from './config';
import { expandALaw, expandMuLaw } from './g711';

/** Converts one channel: `count` samples that lie `stride` bytes apart from `start`. */
type Converter = (view: DataView, start: number, stride: number, out: Float32Array, count: number) => void;

function compandedConverter(expand: (byte: number) => number): Converter {
  const levels = Float32Array.from({ length: 256 }, (_, byte) => expand(byte) / 32768);
  return (view, start, stride, out, count) => {
    for (let i = 0, at = start; i < count; i++, at += stride) out[i] = levels[view.getUint8(at)];
  };
}

function floatConverter({ bytesPerSample, isBigEndian }: PcmSetup): Converter {
  const isLittleEndian = !isBigEndian;
  if (bytesPerSample === 8) {
    return (view, start, stride, out, count) => {
      for (let i = 0, at = start; i < count; i++, at += stride) out[i] = view.getFloat64(at, isLittleEndian);
    };
  }
  return (view, start, stride, out, count) => {
    for (let i = 0, at = start; i < count; i++, at += stride) out[i] = view.getFloat32(at, isLittleEndian);
  };
}

/** Every width is loaded as a word and moved to the top of it, so one scale serves them all. */
function integerConverter({ encoding, bytesPerSample, isBigEndian }: PcmSetup): Converter {
  const spareBits = 32 - 8 * bytesPerSample;
  const signFlip = encoding === 'unsigned' ? 1 << 31 : 0;
  if (isBigEndian) {
    const mask = -1 << spareBits;
    return (view, start, stride, out, count) => {
      for (let i = 0, at = start; i < count; i++, at += stride) {
        out[i] = ((view.getInt32(at) & mask) ^ signFlip) * 2 ** -31;
      }
    };
  }
  return (view, start, stride, out, count) => {
    for (let i = 0, at = start; i < count; i++, at += stride) {
      out[i] = ((view.getInt32(at, true) << spareBits) ^ signFlip) * 2 ** -31;
    }
  };
}

function chooseConverter(setup: PcmSetup): Converter {
  if (setup.encoding === 'a-law') return compandedConverter(expandALaw);
  if (setup.encoding === 'mu-law') return compandedConverter(expandMuLaw);
  return setup.encoding === 'float' ? floatConverter(setup) : integerConverter(setup);
}

class PcmDecoder implements Decoder {
  readonly isBounded: boolean;
  private readonly packet = new PaddedBuffer();
  private readonly convert: Converter;
  private readonly channels: number;
  private readonly sampleBytes: number;
  private offset = 0;

  constructor({ channels, setup }: CodecConfig<PcmSetup>) {
    this.isBounded = setup.encoding !== 'float';
    this.convert = chooseConverter(setup);
    this.channels = channels;
    this.sampleBytes = setup.bytesPerSample;
  }

  feed(packet: Uint8Array): void {
    this.packet.load(packet);
    this.offset = 0;
  }

  read(out: Float32Array[], frames: number): number {
    const { channels, sampleBytes, offset } = this;
    const count = this.skip(frames);
    for (let channel = 0; channel < channels; channel++) {
      this.convert(this.packet.view, offset + channel * sampleBytes, channels * sampleBytes, out[channel], count);
    }
    return count;
  }

  skip(frames: number): number {
    const frameBytes = this.channels * this.sampleBytes;
    const count = Math.min(frames, Math.floor((this.packet.length - this.offset) / frameBytes));
    this.offset += count * frameBytes;
    return count;
  }

  reset(): void {
    this.offset = this.packet.length;
  }
}

export function createDecoder(config: CodecConfig<PcmSetup>): Decoder {
  return new PcmDecoder(config);
}
