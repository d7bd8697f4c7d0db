import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { MOST_CHANNELS } from './config';
import { MOST_BANDS } from './scale-factors';

/** The format's √2, by which bands left out of a stereo stream's sum and difference are raised to match them. */
const ROOT_TWO = 181 / 128;
const SUM_AND_DIFFERENCE = Float64Array.of(1, -1, 1, 1);
const RAISED = Float64Array.of(ROOT_TWO, 0, 0, ROOT_TWO);
const UNIT_SUM_AND_DIFFERENCE = SUM_AND_DIFFERENCE.map((sign) => (sign * ROOT_TWO) / 2);

/** The inverse DCT-II in steps of 1/256. For three channels the last two rows change places. */
const DCT_MATRICES = Array.from({ length: MOST_CHANNELS + 1 }, (_, size) =>
  Float64Array.from({ length: size * size }, (_, i) => {
    const column = i % size;
    const place = Math.floor(i / size);
    const row = size === 3 ? (3 - place) % 3 : place;
    const value = Math.sqrt((column === 0 ? 1 : 2) / size) * Math.cos((Math.PI * column * (row + 0.5)) / size);
    return Math.round(value * 256) / 256;
  }),
);

/** Channels that were mixed by one matrix before quantisation. */
class Group {
  readonly members = new Uint8Array(MOST_CHANNELS);
  size = 0;
  private matrix: Float64Array | undefined;
  private readonly rotations = new Float64Array(MOST_CHANNELS ** 2);
  private readonly isBandMixed = new Uint8Array(MOST_BANDS);
  private readonly inputs = new Float64Array(MOST_CHANNELS);

  constructor(private readonly spectra: Float32Array[]) {}

  readTransform(bits: BitReader, bandCount: number): void {
    this.matrix = this.readMatrix(bits);
    if (!this.matrix) return;
    const isEverywhere = bits.readFlag();
    for (let band = 0; band < bandCount; band++) this.isBandMixed[band] = isEverywhere ? 1 : bits.read(1);
  }

  unmix(edges: Int32Array): void {
    const { matrix, spectra } = this;
    if (!matrix) return;
    for (let band = 0; band < edges.length - 1; band++) {
      const start = edges[band];
      const end = edges[band + 1];
      if (!this.isBandMixed[band]) {
        if (spectra.length === 2) this.mixPair(RAISED, start, end);
      } else if (this.size === 2) this.mixPair(matrix, start, end);
      else this.mixMany(matrix, start, end);
    }
  }

  private readMatrix(bits: BitReader): Float64Array | undefined {
    if (this.size < 2) return undefined;
    if (this.size > 2) {
      if (!bits.readFlag()) return undefined;
      return bits.readFlag() ? this.readRotations(bits) : DCT_MATRICES[this.size];
    }
    if (!bits.readFlag()) return this.spectra.length === 2 ? SUM_AND_DIFFERENCE : UNIT_SUM_AND_DIFFERENCE;
    if (bits.readFlag()) throw new CorruptDataError('WMA Pro: a channel transform is unknown');
    return undefined;
  }

  /** A diagonal of signs, turned by a Givens rotation for each pair of channels. The angles come first. */
  private readRotations(bits: BitReader): Float64Array {
    const { size, rotations } = this;
    const anglesStart = bits.position;
    bits.skip(3 * size * (size - 1));
    rotations.fill(0);
    for (let i = 0; i < size; i++) rotations[i * size + i] = bits.readFlag() ? 1 : -1;
    const end = bits.position;
    bits.position = anglesStart;
    for (let later = 1; later < size; later++) {
      for (let earlier = 0; earlier < later; earlier++) {
        const angle = (bits.read(6) * Math.PI) / 64;
        const sin = Math.sin(angle);
        const cos = Math.cos(angle);
        for (let column = 0; column <= later; column++) {
          const upper = rotations[earlier * size + column];
          const lower = rotations[later * size + column];
          rotations[earlier * size + column] = upper * sin - lower * cos;
          rotations[later * size + column] = upper * cos + lower * sin;
        }
      }
    }
    bits.position = end;
    return rotations;
  }

  private mixPair(rotation: Float64Array, start: number, end: number): void {
    const gain = rotation[0];
    const crossGain = rotation[2];
    const first = this.spectra[this.members[0]];
    const second = this.spectra[this.members[1]];
    // Two lines a turn, for the reason given in dsp/planes.ts.
    // prettier-ignore
    for (let line = start; line < end; line += 2) {
      const a = first[line], b = second[line], nextA = first[line | 1], nextB = second[line | 1];
      first[line] = a * gain - b * crossGain; first[line | 1] = nextA * gain - nextB * crossGain;
      second[line] = a * crossGain + b * gain; second[line | 1] = nextA * crossGain + nextB * gain;
    }
  }

  private mixMany(matrix: Float64Array, start: number, end: number): void {
    const { size, members, spectra, inputs } = this;
    for (let line = start; line < end; line++) {
      let isSilent = true;
      for (let i = 0; i < size; i++) if ((inputs[i] = spectra[members[i]][line]) !== 0) isSilent = false;
      // Most high lines are zero in every channel.
      if (isSilent) continue;
      for (let row = 0, at = 0; row < size; row++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += inputs[i] * matrix[at++];
        spectra[members[row]][line] = sum;
      }
    }
  }
}

/** The channel transforms of one subframe. */
export class ChannelGroups {
  private readonly groups: Group[];
  private count = 0;

  constructor(spectra: Float32Array[]) {
    this.groups = spectra.map(() => new Group(spectra));
  }

  /** @param channelSet A bit for each of the subframe's `channelCount` channels. */
  read(bits: BitReader, channelSet: number, channelCount: number, bandCount: number): void {
    const { groups } = this;
    this.count = 0;
    if (groups.length === 1) return;
    if (bits.readFlag()) throw new CorruptDataError('WMA Pro: a channel transform is unknown');
    for (let free = channelSet, freeCount = channelCount; freeCount > 0 && this.count < channelCount;) {
      const group = groups[this.count++];
      group.size = 0;
      for (let c = 0; c < groups.length; c++) {
        if (!(free & (1 << c)) || (freeCount > 2 && !bits.readFlag())) continue;
        group.members[group.size++] = c;
        free ^= 1 << c;
      }
      freeCount -= group.size;
      group.readTransform(bits, bandCount);
    }
  }

  unmix(edges: Int32Array): void {
    for (let i = 0; i < this.count; i++) this.groups[i].unmix(edges);
  }
}
