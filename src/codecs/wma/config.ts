import { ByteReader } from '../../io/byte-reader';
import { CorruptDataError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

/** What the WMA codecs need of a WAVEFORMATEX. */
export interface WmaHeader {
  formatTag: number;
  channels: number;
  sampleRate: number;
  bytesPerSecond: number;
  blockAlign: number;
  extra: Uint8Array;
}

export interface WmaSetup {
  version: 1 | 2;
  frameSize: number;
  /** How many block sizes there are: the frame, its half and so on. */
  sizeCount: number;
  /** The bit rate for each sample of each channel, from which much of the syntax is derived. */
  bitsPerLine: number;
  hasLspEnvelope: boolean;
  /** Whether frames run on across packets. The decoder then takes runs (see `runs.ts`); otherwise single frames. */
  hasReservoir: boolean;
}

export const WMA_V1_TAG = 0x160;
export const WMA_V2_TAG = 0x161;

const HUFFMAN_ENVELOPE = 1;
const RESERVOIR = 2;
const VARIABLE_BLOCKS = 4;
const SMALLEST_BLOCK = 128;
/** Short blocks may go on using the envelope of an earlier frame. */
const PRE_ROLL_FRAMES = 4;

export const NEPERS_PER_DECIBEL = Math.LN10 / 20;
export const floorLog2 = (value: number): number => 31 - Math.clz32(value | 1);

function readOptions({ formatTag, extra }: WmaHeader): number {
  const offset = formatTag === WMA_V1_TAG ? 2 : 4;
  if (extra.length < offset + 2) return 0;
  const reader = new ByteReader(extra, 'WMA: the stream header');
  reader.skip(offset);
  return reader.u16le();
}

function countBlockSizes(options: number, frameSize: number, bitratePerChannel: number): number {
  // Encoders that write 0x0d claim variable blocks but use none.
  if (!(options & VARIABLE_BLOCKS) || options === 0x0d) return 1;
  const halvings = ((options >> 3) & 3) + (bitratePerChannel >= 32000 ? 3 : 1);
  return 1 + Math.min(halvings, floorLog2(frameSize / SMALLEST_BLOCK));
}

export function wmaConfig(format: WmaHeader): CodecConfig<WmaSetup> {
  const { channels, sampleRate, bytesPerSecond, blockAlign } = format;
  const bitsPerLine = Math.fround((bytesPerSecond * 8) / (channels * sampleRate));
  if (
    channels > 2 ||
    sampleRate < 1000 ||
    sampleRate > 50000 ||
    blockAlign < 1 ||
    !(bitsPerLine > 0 && bitsPerLine < 256)
  ) {
    throw new CorruptDataError('WMA: the stream header is impossible');
  }
  const version = format.formatTag === WMA_V1_TAG ? 1 : 2;
  const options = readOptions(format);
  const frameSize = sampleRate <= 16000 ? 512 : sampleRate <= (version === 1 ? 32000 : 22050) ? 1024 : 2048;
  return {
    codec: 'wma',
    name: `WMA v${version}`,
    sampleRate,
    channels,
    preRollFrames: PRE_ROLL_FRAMES * frameSize,
    setup: {
      version,
      frameSize,
      sizeCount: countBlockSizes(options, frameSize, (bytesPerSecond * 8) / channels),
      bitsPerLine,
      hasLspEnvelope: !(options & HUFFMAN_ENVELOPE),
      hasReservoir: (options & RESERVOIR) !== 0,
    },
  };
}
