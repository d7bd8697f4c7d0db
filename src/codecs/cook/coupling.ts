import { copySamples } from '../../dsp/planes';
import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { HuffmanTable } from '../../io/huffman';
import { BAND_LINES, type Substream } from './config';
import { COUPLING_BOOKS, COUPLING_GROUPS } from './tables';

/** Joint stereo: high bands are coded once, and groups of them have an angle that places them between the speakers. */
export class Coupling {
  private readonly table: HuffmanTable;
  /** For each angle. The right channel's gains are the same backwards. */
  private readonly leftGains: Float32Array;
  private readonly angles = new Uint8Array(COUPLING_GROUPS.length);

  constructor(private readonly substream: Substream) {
    const book = COUPLING_BOOKS[substream.angleBits - 2];
    const count = 2 ** substream.angleBits - 1;
    this.table = HuffmanTable.fromLeaves(book.lengths, book);
    this.leftGains = Float32Array.from({ length: count }, (_, angle) => {
      const lean = (count - 1 - 2 * angle) / count;
      return Math.sqrt((1 + Math.sign(lean) * Math.sqrt(Math.abs(lean))) / 2);
    });
  }

  read(bits: BitReader): void {
    const { firstCoupledBand, bands, angleBits } = this.substream;
    const isHuffmanCoded = bits.readFlag();
    for (let group = COUPLING_GROUPS[firstCoupledBand]; group <= COUPLING_GROUPS[bands - 1]; group++) {
      this.angles[group] = isHuffmanCoded ? this.table.read(bits) : bits.read(angleBits);
      if (this.angles[group] >= this.leftGains.length) throw new CorruptDataError('Cook: a stereo angle is invalid');
    }
  }

  split(coded: Float32Array, left: Float32Array, right: Float32Array): void {
    const { leftGains } = this;
    const { firstCoupledBand, bands } = this.substream;
    const shift = firstCoupledBand * BAND_LINES;
    for (let start = 0; start < shift; start += BAND_LINES) {
      copySamples(coded, 2 * start, left, start, BAND_LINES);
      copySamples(coded, 2 * start + BAND_LINES, right, start, BAND_LINES);
    }
    for (let band = firstCoupledBand; band < bands; band++) {
      const angle = this.angles[COUPLING_GROUPS[band]];
      const leftGain = leftGains[angle];
      const rightGain = leftGains[leftGains.length - 1 - angle];
      for (let line = band * BAND_LINES; line < (band + 1) * BAND_LINES; line++) {
        left[line] = coded[shift + line] * leftGain;
        right[line] = coded[shift + line] * rightGain;
      }
    }
  }
}
