import {
  Command,
  readCommand,
  readNumber,
  readUnsigned,
  readVerbatimByte,
  readVerbatimLength,
} from '../../codecs/shorten/codes';
import type { Checkpoint, ShortenSetup } from '../../codecs/shorten/config';
import { BitReader } from '../../io/bit-reader';
import { type ByteSource, memorySource } from '../../io/byte-source';
import { hasSignature } from '../../io/bytes';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import { withinLimit } from '../../io/limits';
import type { TagBlock } from '../../tags/tag-block';
import { readLayout as readAiffLayout } from '../aiff/layout';
import type { DataExtent } from '../block-stream';
import { readLayout as readWavLayout } from '../wav/layout';

const HEAD_BYTES = 64 * 1024;
const DEFAULT_BLOCK_FRAMES = 256;
const POLYNOMIAL_HISTORY = 3;

export interface ShortenHeader {
  setup: ShortenSetup;
  start: Checkpoint;
  sampleRate: number;
  /** Only the original file's header knows it. */
  frames?: number;
  tagBlocks: TagBlock[];
}

function readSetup(bits: BitReader): ShortenSetup {
  bits.skip(32);
  const version = bits.read(8);
  if (version > 3) throw new UnsupportedError(`Shorten version ${version}`);
  // 1 and 2 are bytes, 3 to 6 are 16 bits in either order; the even ones are unsigned.
  const type = readNumber(bits, version, 4);
  if (type < 1 || type > 6)
    throw new UnsupportedError(type <= 10 ? 'Shorten of A-law or µ-law audio' : `Shorten of sample type ${type}`);
  const channels = withinLimit('channels', readNumber(bits, version, 0));
  const [blockFrames, mostOrder, meanBlocks, spareBytes] =
    version === 0 ? [DEFAULT_BLOCK_FRAMES, 0, 0, 0] : Array.from({ length: 4 }, () => readNumber(bits, version, 0));
  if (blockFrames < 1 || blockFrames > 65535 || mostOrder > 1024 || meanBlocks > 1024 || spareBytes > HEAD_BYTES) {
    throw new CorruptDataError('Shorten: the header is damaged');
  }
  for (let i = 0; i < spareBytes; i++) readUnsigned(bits, 7);
  const historyLength = Math.max(POLYNOMIAL_HISTORY, mostOrder);
  return {
    version,
    channels,
    bitsPerSample: type <= 2 ? 8 : 16,
    isUnsigned: type % 2 === 0,
    blockFrames,
    historyLength,
    meanBlocks,
  };
}

/** The bytes that the original file had before its samples, as far as they were read. */
function readOriginalHeader(bits: BitReader): Uint8Array {
  const bytes: number[] = [];
  while (bits.bitsLeft > 32 && readCommand(bits) === Command.verbatim) {
    for (let left = readVerbatimLength(bits); left > 0 && bits.bitsLeft > 32; left--)
      bytes.push(readVerbatimByte(bits));
  }
  return Uint8Array.from(bytes);
}

async function describeOriginal(
  header: Uint8Array,
  setup: ShortenSetup,
): Promise<Omit<ShortenHeader, 'setup' | 'start'>> {
  const frameBytes = (setup.channels * setup.bitsPerSample) / 8;
  // The encoder takes all that is left of the audio chunk for samples, even the last two fields of AIFF's header.
  const framesIn = ({ start, length }: DataExtent): number | undefined =>
    length > 0 ? Math.floor((start + length - header.length) / frameBytes) : undefined;
  if (hasSignature(header, 'RIFF')) {
    const { format, data, tagBlocks } = await readWavLayout(memorySource(header));
    return { sampleRate: format.sampleRate, frames: framesIn(data), tagBlocks };
  }
  if (hasSignature(header, 'FORM')) {
    const { common, data, tagBlocks } = await readAiffLayout(memorySource(header));
    return { sampleRate: common.sampleRate, frames: framesIn(data), tagBlocks };
  }
  // Made from bare samples, which nearly always came from a CD.
  return { sampleRate: 44100, tagBlocks: [] };
}

export async function readHeader(source: ByteSource): Promise<ShortenHeader> {
  const bits = new BitReader(await source.read(0, HEAD_BYTES));
  const setup = readSetup(bits);
  const { channels, blockFrames, historyLength, meanBlocks } = setup;
  const middle = setup.isUnsigned ? 2 ** (setup.bitsPerSample - 1) : 0;
  const state = [...Array<number>(historyLength).fill(0), ...Array<number>(Math.max(1, meanBlocks)).fill(middle)];
  const start = {
    bit: bits.position,
    frame: 0,
    blockFrames,
    shift: 0,
    channelStates: Array<number[]>(channels).fill(state).flat(),
  };
  return { setup, start, ...(await describeOriginal(readOriginalHeader(bits), setup)) };
}
