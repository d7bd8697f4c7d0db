import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { bookOf, centredDigits } from './book';
import type { MusepackSetup } from './config';
import { BAND_SAMPLES, CELLS, type FrameReader, levelsOf, readPacked, SideInfo } from './frame';
import { SAMPLES } from './sv7-books';
import { FRAME_LENGTH_BITS, readSv7SideInfo } from './sv7-side-info';

const BOOKS = SAMPLES.map(bookOf);
const TRIPLES = centredDigits(3, 3);
const PAIRS = centredDigits(5, 2);
const FIRST_UNCODED_RESOLUTION = 8;

export class Sv7Reader implements FrameReader {
  readonly side = new SideInfo();
  private endBit = 0;

  constructor(private readonly setup: MusepackSetup) {}

  startPacket(bits: BitReader): void {
    for (let cell = 0; cell < CELLS; cell++) this.side.scaleFactors[2][cell] = bits.read(8);
    bits.skip(bits.read(8));
  }

  readSideInfo(bits: BitReader): void {
    const length = bits.read(FRAME_LENGTH_BITS);
    this.endBit = bits.position + length;
    readSv7SideInfo(bits, this.setup, this.side);
  }

  readSamples(bits: BitReader, resolution: number, samples: Int32Array): void {
    if (resolution >= FIRST_UNCODED_RESOLUTION) {
      const middle = levelsOf(resolution) >> 1;
      for (let i = 0; i < BAND_SAMPLES; i++) samples[i] = bits.read(resolution - 1) - middle;
      return;
    }
    const book = BOOKS[2 * (resolution - 1) + bits.read(1)];
    if (resolution === 1) readPacked(bits, book, TRIPLES, 3, samples);
    else if (resolution === 2) readPacked(bits, book, PAIRS, 2, samples);
    else for (let i = 0; i < BAND_SAMPLES; i++) samples[i] = book.read(bits);
  }

  checkEnd(bits: BitReader): void {
    if (bits.position !== this.endBit) throw new CorruptDataError('Musepack: a frame does not have its stated length');
  }
}
