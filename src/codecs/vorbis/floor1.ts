import type { LsbBitReader } from '../../io/lsb-bit-reader';
import { type Codebook, END_OF_PACKET } from './codebook';
import { bitLength } from './codebook-header';
import type { Floor } from './floor';
import { type Floor1Header, NO_BOOK } from './setup-header';

const RANGE_BY_MULTIPLIER = [0, 256, 128, 86, 64];
/** 256 levels over 140 dB. */
const GAINS = new Float32Array(256).map((_, level) => 10 ** (((level - 255) * 7) / 256));

/** Multiplies by a line whose level is rounded towards its first point, as the format's integer stepping has it. */
function applyLine(spectrum: Float32Array, x0: number, y0: number, x1: number, y1: number, size: number): void {
  const run = x1 - x0;
  const rise = Math.abs(y1 - y0);
  const direction = y1 < y0 ? -1 : 1;
  const whole = direction * ((rise / run) | 0);
  const rest = rise % run;
  for (let x = x0, end = Math.min(x1, size), y = y0, error = -run; x < end; x++) {
    spectrum[x] *= GAINS[y];
    error += rest;
    // A mask instead of a branch, which could not be predicted.
    const carry = ~error >> 31;
    error -= run & carry;
    y += whole + (direction & carry);
  }
}

/** Undoes the folding of a signed difference into the room that is left above and below the prediction. */
function unfold(value: number, predicted: number, range: number): number {
  const above = range - predicted;
  if (value < 2 * Math.min(above, predicted)) return predicted + (value & 1 ? -((value + 1) >> 1) : value >> 1);
  return above > predicted ? value : range - 1 - value;
}

/** An envelope given as straight lines on a decibel scale (Vorbis I section 7). */
export class Floor1 implements Floor {
  private readonly xs: Int32Array;
  private readonly range: number;
  /** For each point, its nearest neighbours among the points coded before it. */
  private readonly lower: Uint8Array;
  private readonly higher: Uint8Array;
  private readonly leftToRight: Uint8Array;
  /** By channel, each point's level, and whether the curve bends there. */
  private readonly levels: Int32Array[];
  private readonly corners: Uint8Array[];

  constructor(
    private readonly header: Floor1Header,
    private readonly codebooks: Codebook[],
    channels: number,
  ) {
    const { xs } = header;
    this.xs = Int32Array.from(xs);
    this.range = RANGE_BY_MULTIPLIER[header.multiplier];
    this.lower = new Uint8Array(xs.length);
    this.higher = new Uint8Array(xs.length).fill(1);
    for (let point = 2; point < xs.length; point++) {
      for (let other = 2; other < point; other++) {
        if (xs[other] < xs[point] && xs[other] > xs[this.lower[point]]) this.lower[point] = other;
        if (xs[other] > xs[point] && xs[other] < xs[this.higher[point]]) this.higher[point] = other;
      }
    }
    this.leftToRight = Uint8Array.from(xs.keys()).sort((a, b) => xs[a] - xs[b]);
    this.levels = Array.from({ length: channels }, () => new Int32Array(xs.length));
    this.corners = Array.from({ length: channels }, () => new Uint8Array(xs.length));
  }

  read(bits: LsbBitReader, channel: number): boolean {
    if (!bits.readFlag()) return false;
    const { codebooks } = this;
    const { partitions } = this.header;
    const levels = this.levels[channel];
    levels[0] = bits.read(bitLength(this.range - 1));
    levels[1] = bits.read(bitLength(this.range - 1));
    for (let partition = 0, point = 2; partition < partitions.length; partition++) {
      const { dimensions, subclassBits, masterBook, subclassBooks } = partitions[partition];
      let subclasses = masterBook === NO_BOOK ? 0 : codebooks[masterBook].read(bits);
      if (subclasses === END_OF_PACKET) return false;
      for (let k = 0; k < dimensions; k++, subclasses >>= subclassBits) {
        const book = subclassBooks[subclasses & (subclassBooks.length - 1)];
        levels[point++] = book === NO_BOOK ? 0 : codebooks[book].read(bits);
      }
    }
    if (bits.bitsLeft < 0) return false;
    this.addPredictions(levels, this.corners[channel]);
    return true;
  }

  apply(channel: number, spectrum: Float32Array, size: number): void {
    const { xs, leftToRight } = this;
    const { multiplier } = this.header;
    const levels = this.levels[channel];
    const corners = this.corners[channel];
    let x = 0;
    let y = Math.min(255, levels[0] * multiplier);
    for (let i = 1; i < xs.length; i++) {
      const point = leftToRight[i];
      if (!corners[point]) continue;
      const nextY = Math.max(0, Math.min(255, levels[point] * multiplier));
      applyLine(spectrum, x, y, xs[point], nextY, size);
      x = xs[point];
      y = nextY;
    }
    for (; x < size; x++) spectrum[x] *= GAINS[y];
  }

  private addPredictions(levels: Int32Array, corners: Uint8Array): void {
    const { xs, range } = this;
    corners[0] = corners[1] = 1;
    for (let point = 2; point < xs.length; point++) {
      const low = this.lower[point];
      const high = this.higher[point];
      const climb = Math.imul(levels[high] - levels[low], xs[point] - xs[low]);
      const predicted = levels[low] + ((climb / (xs[high] - xs[low])) | 0);
      if (levels[point] === 0) {
        corners[point] = 0;
        levels[point] = predicted;
      } else {
        corners[point] = corners[low] = corners[high] = 1;
        levels[point] = unfold(levels[point], predicted, range);
      }
    }
  }
}
