import { BitReader } from '../../io/bit-reader';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { type Layout, readProgramConfig, standardLayout } from './layout';

export const SAMPLE_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];

/** What a stream declares about itself. */
export interface AacFormat {
  coreRate: number;
  /** Of the core: 1024 or 960. */
  frameLength: number;
  layout: Layout;
  /** Undefined where only the packets can tell. */
  hasSbr?: boolean;
  hasPs?: boolean;
  /** The output rate, where SBR is declared. */
  sbrRate?: number;
  /** Whether each packet starts with its ADTS header. */
  isAdts?: boolean;
}

const LOW_COMPLEXITY = 2;
const SBR = 5;
const PS = 29;
const SBR_SYNC = 0x2b7;
const PS_SYNC = 0x548;

const OBJECT_TYPE_NAMES: Record<number, string | undefined> = {
  1: 'AAC Main',
  3: 'AAC SSR',
  4: 'AAC LTP',
  6: 'AAC Scalable',
  7: 'TwinVQ',
  8: 'MPEG-4 CELP',
  9: 'MPEG-4 HVXC',
  17: 'Error-resilient AAC LC',
  19: 'Error-resilient AAC LTP',
  20: 'Error-resilient AAC Scalable',
  22: 'BSAC',
  23: 'AAC-LD',
  32: 'MP3onMP4',
  33: 'MP3onMP4',
  34: 'MP3onMP4',
  36: 'MPEG-4 ALS',
  37: 'MPEG-4 SLS',
  38: 'MPEG-4 SLS',
  39: 'AAC-ELD',
  42: 'xHE-AAC (USAC)',
};

export function requireLowComplexity(objectType: number): void {
  if (objectType === LOW_COMPLEXITY) return;
  throw new UnsupportedError(OBJECT_TYPE_NAMES[objectType] ?? `MPEG-4 audio object type ${objectType}`);
}

function readObjectType(bits: BitReader): number {
  const type = bits.read(5);
  return type === 31 ? 32 + bits.read(6) : type;
}

function readRate(bits: BitReader): number {
  const index = bits.read(4);
  const rate = index === 15 ? bits.read(24) : SAMPLE_RATES[index];
  if (!rate) throw new CorruptDataError('AAC: the sample rate is not a valid one');
  return rate;
}

/** The backward compatible way to declare SBR and PS: after the configuration, where old decoders do not look. */
function readSyncExtension(bits: BitReader, format: AacFormat): void {
  if (bits.bitsLeft < 16 || bits.read(11) !== SBR_SYNC || readObjectType(bits) !== SBR) return;
  format.hasSbr = bits.readFlag();
  if (!format.hasSbr) return;
  format.sbrRate = readRate(bits);
  if (bits.bitsLeft >= 12 && bits.read(11) === PS_SYNC) format.hasPs = bits.readFlag();
}

/** AudioSpecificConfig(), ISO/IEC 14496-3 table 1.15. */
export function parseSpecificConfig(bytes: Uint8Array): AacFormat {
  if (bytes.length < 2) throw new CorruptDataError('AAC: the decoder configuration is missing');
  const bits = new BitReader(bytes);
  const outerType = readObjectType(bits);
  const isHierarchical = outerType === SBR || outerType === PS;
  if (!isHierarchical) requireLowComplexity(outerType);
  const coreRate = readRate(bits);
  const channelConfiguration = bits.read(4);
  const sbrRate = isHierarchical ? readRate(bits) : undefined;
  if (isHierarchical) requireLowComplexity(readObjectType(bits));
  const frameLength = bits.readFlag() ? 960 : 1024;
  if (bits.readFlag()) bits.skip(14); // coreCoderDelay
  const hasExtension = bits.readFlag();
  const layout = channelConfiguration === 0 ? readProgramConfig(bits) : standardLayout(channelConfiguration);
  if (hasExtension) bits.skip(1);

  const format: AacFormat = { coreRate, frameLength, layout, sbrRate };
  if (isHierarchical) format.hasSbr = true;
  else readSyncExtension(bits, format);
  if (outerType === PS) format.hasPs = true;
  return format;
}
