import { type ByteSource, readExactly } from '../../io/byte-source';
import { hasSignature, viewOf } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';

const COPYRIGHT = '(c)CRI';
const COMMON_BYTES = 20;
const LOOP_BYTES = 24;
const STANDARD_ENCODING = 3;
const ENCRYPTED = 8;

export interface AdxHeader {
  dataStart: number;
  channels: number;
  sampleRate: number;
  frames: number;
  weights: number[];
  loop?: { start: number; end: number };
}

/** The predictor is a double pole, placed by the header's cut-off frequency. In 4096ths. */
function predictorWeights(cutOff: number, sampleRate: number): number[] {
  const a = Math.SQRT2 - Math.cos((2 * Math.PI * cutOff) / sampleRate);
  const b = Math.SQRT2 - 1;
  const pole = (a - Math.sqrt(Math.max(0, (a + b) * (a - b)))) / b;
  return [2 * pole, -pole * pole].map((weight) => Math.round(4096 * weight) | 0);
}

function readLoop(view: DataView, version: number, channels: number): AdxHeader['loop'] {
  // Version 4 first has room for each channel's starting history.
  const at = version === 4 ? COMMON_BYTES + 4 + Math.max(8, 4 * channels) : COMMON_BYTES;
  if (version > 4 || at + LOOP_BYTES > view.byteLength - COPYRIGHT.length) return undefined;
  const [isLooped, start, end] = [4, 8, 16].map((offset) => view.getUint32(at + offset));
  return isLooped === 1 && start < end ? { start, end } : undefined;
}

export async function readHeader(source: ByteSource): Promise<AdxHeader> {
  const dataStart = 4 + viewOf(await readExactly(source, 0, 4, 'ADX: the header')).getUint16(2);
  const bytes = await readExactly(source, 0, dataStart, 'ADX: the header');
  const copyrightAt = dataStart - COPYRIGHT.length;
  if (copyrightAt < COMMON_BYTES || !hasSignature(bytes, COPYRIGHT, copyrightAt)) {
    throw new CorruptDataError('ADX: the header is damaged');
  }
  const [encoding, blockBytes, codeBits, channels] = bytes.subarray(4);
  const [version, flags] = bytes.subarray(18);
  if (flags & ENCRYPTED) throw new UnsupportedError('Encrypted ADX');
  if (encoding !== STANDARD_ENCODING)
    throw new UnsupportedError(encoding >= 0x10 ? 'AHX' : `ADX with encoding ${encoding}`);
  if (blockBytes !== 18 || codeBits !== 4)
    throw new UnsupportedError(`ADX with ${codeBits}-bit codes in blocks of ${blockBytes} bytes`);
  const view = viewOf(bytes);
  const sampleRate = view.getUint32(8);
  const weights = predictorWeights(view.getUint16(16), sampleRate);
  return {
    dataStart,
    channels,
    sampleRate,
    frames: view.getUint32(12),
    weights,
    loop: readLoop(view, version, channels),
  };
}
