import type { LsbBitReader } from '../../io/lsb-bit-reader';
import { type Codebook, END_OF_PACKET } from './codebook';
import { bitLength } from './codebook-header';
import type { Floor } from './floor';
import type { Floor0Header } from './setup-header';

const NEPERS_PER_DECIBEL = Math.LN10 / 20;

const bark = (hertz: number): number =>
  13.1 * Math.atan(0.00074 * hertz) + 2.24 * Math.atan(1.85e-8 * hertz * hertz) + 0.0001 * hertz;

/** For each coefficient, twice the cosine of its angle on the Bark scale. Neighbours often share one. */
function barkCosines({ rate, barkMapSize }: Floor0Header, size: number): Float64Array {
  const scale = barkMapSize / bark(rate / 2);
  return new Float64Array(size).map((_, i) => {
    const step = Math.min(barkMapSize - 1, Math.floor(bark((rate * i) / (2 * size)) * scale));
    return 2 * Math.cos((Math.PI * step) / barkMapSize);
  });
}

/** An envelope given as line spectral pairs (Vorbis I section 6). */
export class Floor0 implements Floor {
  private readonly amplitudes: Float64Array;
  /** By channel, twice the cosine of each line frequency. */
  private readonly roots: Float64Array[];
  private readonly shortCosines: Float64Array;
  private readonly longCosines: Float64Array;

  constructor(
    private readonly header: Floor0Header,
    private readonly codebooks: Codebook[],
    channels: number,
    shortSize: number,
    longSize: number,
  ) {
    this.amplitudes = new Float64Array(channels);
    this.roots = Array.from({ length: channels }, () => new Float64Array(header.order));
    this.shortCosines = barkCosines(header, shortSize);
    this.longCosines = barkCosines(header, longSize);
  }

  read(bits: LsbBitReader, channel: number): boolean {
    const { order, amplitudeBits, amplitudeOffset, books } = this.header;
    const amplitude = bits.readLong(amplitudeBits);
    if (amplitude === 0) return false;
    this.amplitudes[channel] = (amplitude * amplitudeOffset) / (2 ** amplitudeBits - 1);
    const choice = bits.read(bitLength(books.length));
    if (choice >= books.length) return false;
    const book = this.codebooks[books[choice]];
    const roots = this.roots[channel];
    for (let i = 0, angle = 0; i < order;) {
      const entry = book.read(bits);
      if (entry === END_OF_PACKET) return false;
      const base = angle;
      for (let k = 0; k < book.dimensions && i < order; k++) {
        angle = base + book.vectors[entry * book.dimensions + k];
        roots[i++] = 2 * Math.cos(angle);
      }
    }
    return true;
  }

  apply(channel: number, spectrum: Float32Array, size: number): void {
    const { order, amplitudeOffset } = this.header;
    const cosines = size === this.longCosines.length ? this.longCosines : this.shortCosines;
    const roots = this.roots[channel];
    for (let i = 0; i < size;) {
      const cosine = cosines[i];
      let even = 1;
      let odd = 1;
      for (let k = 0; k + 1 < order; k += 2) {
        even *= roots[k] - cosine;
        odd *= roots[k + 1] - cosine;
      }
      const power =
        order & 1
          ? odd * odd * (4 - cosine * cosine) + (even * (roots[order - 1] - cosine)) ** 2
          : odd * odd * (2 - cosine) + even * even * (2 + cosine);
      const gain = Math.exp(NEPERS_PER_DECIBEL * ((2 * this.amplitudes[channel]) / Math.sqrt(power) - amplitudeOffset));
      for (; i < size && cosines[i] === cosine; i++) spectrum[i] *= gain;
    }
  }
}
