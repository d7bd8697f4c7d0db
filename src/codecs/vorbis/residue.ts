import type { LsbBitReader } from '../../io/lsb-bit-reader';
import { type Codebook, END_OF_PACKET } from './codebook';
import { NO_BOOK, RESIDUE_PASSES, type ResidueHeader } from './setup-header';

function takeEvery(stride: number, woven: Float32Array, first: number, spectrum: Float32Array, count: number): void {
  for (let bin = 0, from = first; bin < count; bin++, from += stride) spectrum[bin] = woven[from];
}

/** Stereo in one pass, four bins a turn. It may write up to the next multiple of four. */
// prettier-ignore
function splitPairs(woven: Float32Array, first: Float32Array, second: Float32Array, count: number): void {
  for (let bin = 0; bin < count; bin += 4) {
    const from = bin << 1;
    first[bin] = woven[from]; second[bin] = woven[from | 1];
    first[bin | 1] = woven[from | 2]; second[bin | 1] = woven[from | 3];
    first[bin | 2] = woven[from | 4]; second[bin | 2] = woven[from | 5];
    first[bin | 3] = woven[from | 6]; second[bin | 3] = woven[from | 7];
  }
}

/** The fine structure of the spectrum, as vectors added in up to eight passes (Vorbis I section 8). */
export class Residue {
  private readonly classBook: Codebook;
  /** By `class * RESIDUE_PASSES + pass`. */
  private readonly books: (Codebook | undefined)[];
  private readonly passes: number;
  /** The class of each partition, one vector after another. */
  private readonly classes: Uint8Array;
  private readonly targets: Float32Array[];

  /** @param woven Room for all channels' coefficients, which type 2 codes as one vector. */
  constructor(
    private readonly header: ResidueHeader,
    codebooks: Codebook[],
    channels: number,
    private readonly woven: Float32Array,
  ) {
    this.classBook = codebooks[header.classBook];
    this.books = header.books.flat().map((book) => (book === NO_BOOK ? undefined : codebooks[book]));
    this.passes = 1 + Math.max(0, ...header.books.map((books) => books.findLastIndex((book) => book !== NO_BOOK)));
    this.classes = new Uint8Array(Math.ceil(woven.length / header.partitionSize));
    this.targets = Array.from({ length: channels }, () => woven);
  }

  /** Sets the first `size` coefficients of each of `channels`. Only those marked in `isCoded` take up bits. */
  read(bits: LsbBitReader, spectra: Float32Array[], channels: number[], isCoded: Uint8Array, size: number): void {
    const { targets, woven } = this;
    let count = 0;
    for (let i = 0; i < channels.length; i++) {
      if (isCoded[channels[i]]) targets[count++] = spectra[channels[i]];
    }
    if (this.header.type !== 2 || channels.length === 1 || count === 0) {
      for (let i = 0; i < channels.length; i++) spectra[channels[i]].fill(0, 0, size);
      if (count > 0) this.addPasses(bits, count, size);
      return;
    }
    const stride = channels.length;
    targets[0] = woven.fill(0, 0, size * stride);
    this.addPasses(bits, 1, size * stride);
    const used = Math.min(size, Math.ceil(this.header.end / stride));
    if (stride === 2) splitPairs(woven, spectra[channels[0]], spectra[channels[1]], used);
    else for (let i = 0; i < stride; i++) takeEvery(stride, woven, i, spectra[channels[i]], used);
    for (let i = 0; i < stride; i++) spectra[channels[i]].fill(0, used, size);
  }

  private addPasses(bits: LsbBitReader, count: number, size: number): void {
    const { classes, books, targets } = this;
    const { type, begin, end, partitionSize } = this.header;
    const partitions = Math.floor((Math.min(end, size) - begin) / partitionSize);
    for (let pass = 0; pass < this.passes; pass++) {
      for (let partition = 0, classified = 0; partition < partitions; partition++) {
        if (pass === 0 && partition === classified) {
          if (!this.readClasses(bits, count, partition, partitions)) return;
          classified += this.classBook.dimensions;
        }
        const start = begin + partition * partitionSize;
        for (let i = 0; i < count; i++) {
          const book = books[classes[i * partitions + partition] * RESIDUE_PASSES + pass];
          if (book === undefined) continue;
          const isWhole =
            type === 0
              ? book.addInterleaved(bits, targets[i], start, start + partitionSize)
              : book.addAdjacent(bits, targets[i], start, start + partitionSize);
          if (!isWhole) return;
        }
      }
    }
  }

  /** One code per vector holds the classes of several partitions as its digits. */
  private readClasses(bits: LsbBitReader, count: number, first: number, partitions: number): boolean {
    const base = this.header.books.length;
    for (let i = 0; i < count; i++) {
      let digits = this.classBook.read(bits);
      if (digits === END_OF_PACKET) return false;
      for (let partition = first + this.classBook.dimensions - 1; partition >= first; partition--) {
        if (partition < partitions) this.classes[i * partitions + partition] = digits % base;
        digits = (digits / base) | 0;
      }
    }
    return true;
  }
}
