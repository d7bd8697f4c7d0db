import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';

const SYNC_PATTERN = 0x564342;
const LONGEST_CODE = 32;

export interface VectorLookup {
  /** A lattice builds every vector from one short list of values; otherwise each entry lists its own. */
  isLattice: boolean;
  minimum: number;
  step: number;
  isCumulative: boolean;
  multiplicands: Uint16Array;
}

export interface CodebookHeader {
  dimensions: number;
  /** Each entry's code length; 0 for an unused entry. */
  lengths: Uint8Array;
  lookup?: VectorLookup;
}

/** The bits needed to write `value`: the specification's ilog. */
export const bitLength = (value: number): number => 32 - Math.clz32(value);

export function checkSetup(isSound: boolean, part: string): asserts isSound {
  if (!isSound) throw new CorruptDataError(`Vorbis: ${part} in the setup header is invalid`);
}

function readPackedFloat(bits: BitReader): number {
  const magnitude = bits.read(21) * 2 ** (bits.read(10) - 788);
  return bits.readFlag() ? -magnitude : magnitude;
}

function readLengths(bits: BitReader, entries: number): Uint8Array {
  const lengths = new Uint8Array(entries);
  if (bits.readFlag()) {
    for (let length = bits.read(5) + 1, entry = 0; entry < entries; length++) {
      const end = entry + bits.read(bitLength(entries - entry));
      checkSetup(end <= entries && length <= LONGEST_CODE, 'a code book');
      lengths.fill(length, entry, end);
      entry = end;
    }
    return lengths;
  }
  const isSparse = bits.readFlag();
  for (let entry = 0; entry < entries; entry++) {
    if (!isSparse || bits.readFlag()) lengths[entry] = bits.read(5) + 1;
  }
  return lengths;
}

function latticeSide(entries: number, dimensions: number): number {
  const nearest = Math.round(entries ** (1 / dimensions));
  return nearest ** dimensions > entries ? nearest - 1 : nearest;
}

function readLookup(bits: BitReader, entries: number, dimensions: number): VectorLookup | undefined {
  const type = bits.read(4);
  if (type === 0) return undefined;
  checkSetup(type <= 2 && dimensions > 0, 'a code book');
  const minimum = readPackedFloat(bits);
  const step = readPackedFloat(bits);
  const valueBits = bits.read(4) + 1;
  const isCumulative = bits.readFlag();
  const isLattice = type === 1;
  const multiplicands = new Uint16Array(isLattice ? latticeSide(entries, dimensions) : entries * dimensions);
  for (let i = 0; i < multiplicands.length; i++) multiplicands[i] = bits.read(valueBits);
  return { isLattice, minimum, step, isCumulative, multiplicands };
}

/** Vorbis I section 3.2.1. `mostValues` bounds entries times dimensions, since a few bits can claim millions. */
export function readCodebookHeader(bits: BitReader, mostValues: number): CodebookHeader {
  checkSetup(bits.read(24) === SYNC_PATTERN, 'a code book');
  const dimensions = bits.read(16);
  const entries = bits.read(24);
  checkSetup(entries * Math.max(1, dimensions) <= mostValues, 'the size of a code book');
  const lengths = readLengths(bits, entries);
  return { dimensions, lengths, lookup: readLookup(bits, entries, dimensions) };
}
