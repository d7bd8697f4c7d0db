import type { BitReader } from '../../io/bit-reader';
import { LsbBitReader } from '../../io/lsb-bit-reader';
import { bitLength, checkSetup, type CodebookHeader, readCodebookHeader } from './codebook-header';

/** Over all code books. Encoders use a few hundred thousand at most. */
const MOST_CODEBOOK_VALUES = 2 ** 22;
export const RESIDUE_PASSES = 8;
export const NO_BOOK = -1;

export interface Floor0Header {
  type: 0;
  order: number;
  rate: number;
  barkMapSize: number;
  amplitudeBits: number;
  amplitudeOffset: number;
  books: number[];
}

export interface Floor1Class {
  dimensions: number;
  subclassBits: number;
  masterBook: number;
  subclassBooks: number[];
}

export interface Floor1Header {
  type: 1;
  partitions: Floor1Class[];
  multiplier: number;
  /** The x of each point, in the order in which they are coded. */
  xs: number[];
}

export interface ResidueHeader {
  type: number;
  begin: number;
  end: number;
  partitionSize: number;
  classBook: number;
  /** By class, then by pass. */
  books: number[][];
}

export interface Mapping {
  couplings: { magnitude: number; angle: number }[];
  submaps: { floor: number; residue: number; channels: number[] }[];
}

export interface Mode {
  isLong: boolean;
  mapping: number;
}

export interface SetupHeader {
  codebooks: CodebookHeader[];
  floors: (Floor0Header | Floor1Header)[];
  residues: ResidueHeader[];
  mappings: Mapping[];
  modes: Mode[];
}

function repeat<Item>(count: number, read: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(read());
  return items;
}

function readIndex(bits: BitReader, width: number, count: number, part: string): number {
  const index = bits.read(width);
  checkSetup(index < count, part);
  return index;
}

function readVectorBook(bits: BitReader, codebooks: CodebookHeader[]): number {
  const book = bits.read(8);
  checkSetup(codebooks.at(book)?.lookup !== undefined, 'a code book number');
  return book;
}

function readFloor0(bits: BitReader, codebooks: CodebookHeader[]): Floor0Header {
  const floor: Floor0Header = {
    type: 0,
    order: bits.read(8),
    rate: bits.read(16),
    barkMapSize: bits.read(16),
    amplitudeBits: bits.read(6),
    amplitudeOffset: bits.read(8),
    books: repeat(bits.read(4) + 1, () => readVectorBook(bits, codebooks)),
  };
  checkSetup(floor.order > 0 && floor.rate > 0 && floor.barkMapSize > 0 && floor.amplitudeBits <= 50, 'a floor');
  return floor;
}

function readFloor1(bits: BitReader, bookCount: number): Floor1Header {
  const classNumbers = repeat(bits.read(5), () => bits.read(4));
  const classes = repeat(Math.max(-1, ...classNumbers) + 1, () => {
    const dimensions = bits.read(3) + 1;
    const subclassBits = bits.read(2);
    const masterBook = subclassBits > 0 ? readIndex(bits, 8, bookCount, 'a floor') : NO_BOOK;
    const subclassBooks = repeat(1 << subclassBits, () => readIndex(bits, 8, bookCount + 1, 'a floor') - 1);
    return { dimensions, subclassBits, masterBook, subclassBooks };
  });
  const partitions = classNumbers.map((number) => classes[number]);
  const multiplier = bits.read(2) + 1;
  const rangeBits = bits.read(4);
  const xs = [0, 1 << rangeBits];
  for (const { dimensions } of partitions) xs.push(...repeat(dimensions, () => bits.read(rangeBits)));
  checkSetup(new Set(xs).size === xs.length, 'a floor');
  return { type: 1, partitions, multiplier, xs };
}

function readResidue(bits: BitReader, codebooks: CodebookHeader[]): ResidueHeader {
  const type = readIndex(bits, 16, 3, 'a residue type');
  const begin = bits.read(24);
  const end = bits.read(24);
  const partitionSize = bits.read(24) + 1;
  const classCount = bits.read(6) + 1;
  const classBook = readIndex(bits, 8, codebooks.length, 'a residue');
  checkSetup(codebooks[classBook].dimensions > 0, 'a residue');
  const cascades = repeat(classCount, () => bits.read(3) | (bits.readFlag() ? bits.read(5) << 3 : 0));
  const books = cascades.map((cascade) => {
    let pass = 0;
    return repeat(RESIDUE_PASSES, () => ((cascade >> pass++) & 1 ? readVectorBook(bits, codebooks) : NO_BOOK));
  });
  return { type, begin, end, partitionSize, classBook, books };
}

function readMapping(bits: BitReader, channels: number, floorCount: number, residueCount: number): Mapping {
  checkSetup(bits.read(16) === 0, 'a mapping type');
  const submapCount = bits.readFlag() ? bits.read(4) + 1 : 1;
  const readChannel = (): number => readIndex(bits, bitLength(channels - 1), channels, 'a channel coupling');
  const couplings = repeat(bits.readFlag() ? bits.read(8) + 1 : 0, () => ({
    magnitude: readChannel(),
    angle: readChannel(),
  }));
  checkSetup(bits.read(2) === 0 && couplings.every(({ magnitude, angle }) => magnitude !== angle), 'a mapping');
  const owners = repeat(channels, () => (submapCount > 1 ? readIndex(bits, 4, submapCount, 'a mapping') : 0));
  const submaps = repeat(submapCount, (): Mapping['submaps'][number] => {
    bits.skip(8); // an unused time configuration
    const floor = readIndex(bits, 8, floorCount, 'a mapping');
    return { floor, residue: readIndex(bits, 8, residueCount, 'a mapping'), channels: [] };
  });
  owners.forEach((submap, channel) => submaps[submap].channels.push(channel));
  return { couplings, submaps };
}

function readMode(bits: BitReader, mappingCount: number): Mode {
  const isLong = bits.readFlag();
  checkSetup(bits.readLong(32) === 0, 'a window or transform type');
  return { isLong, mapping: readIndex(bits, 8, mappingCount, 'a mode') };
}

/** Vorbis I section 4.2.4. `body` starts after the packet type and signature. */
export function readSetupHeader(body: Uint8Array, channels: number): SetupHeader {
  const bits = new LsbBitReader(body);
  const readList = <Item>(read: () => Item): Item[] => repeat(bits.read(6) + 1, read);
  let valuesLeft = MOST_CODEBOOK_VALUES;
  const codebooks = repeat(bits.read(8) + 1, () => {
    const book = readCodebookHeader(bits, valuesLeft);
    valuesLeft -= book.lengths.length * Math.max(1, book.dimensions);
    return book;
  });
  readList(() => checkSetup(bits.read(16) === 0, 'a time transform'));
  const floors = readList(() =>
    readIndex(bits, 16, 2, 'a floor type') === 0 ? readFloor0(bits, codebooks) : readFloor1(bits, codebooks.length),
  );
  const residues = readList(() => readResidue(bits, codebooks));
  const mappings = readList(() => readMapping(bits, channels, floors.length, residues.length));
  const modes = readList(() => readMode(bits, mappings.length));
  checkSetup(bits.readFlag(), 'the framing bit');
  return { codebooks, floors, residues, mappings, modes };
}
