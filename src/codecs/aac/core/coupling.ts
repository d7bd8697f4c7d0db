import type { BitReader } from '../../../io/bit-reader';
import { PAIR, SINGLE } from '../layout';
import { type ChannelStream, SCALEFACTOR_BOOK, ZERO_BOOK } from './channel-stream';
import { MOST_GROUP_BANDS } from './window-info';

/** The stage at which a coupling channel joins its targets. */
export const BEFORE_TNS = 0,
  AFTER_TNS = 1,
  AFTER_SYNTHESIS = 2;

const MOST_TARGETS = 16;
const BOTH_CHANNELS = 3;

/** What a coupling_channel_element() has beside its channel: where it is mixed in, and how loud. */
export class Coupling {
  stage = BEFORE_TNS;
  /** One for each list of gains: `type << 6 | tag << 2 | left << 1 | right`. */
  private readonly targets = new Int32Array(MOST_TARGETS);
  private targetCount = 0;
  private readonly gains = new Float32Array(MOST_TARGETS * MOST_GROUP_BANDS);

  read(bits: BitReader, stream: ChannelStream): void {
    const isIndependent = bits.readFlag();
    this.targetCount = 0;
    for (let left = bits.read(3); left >= 0; left--) {
      const type = bits.readFlag() ? PAIR : SINGLE;
      const element = (type << 6) | (bits.read(4) << 2);
      const selection = type === PAIR ? bits.read(2) : 2;
      // Selecting neither channel means one list for both; selecting both means a list for each.
      if (selection === BOTH_CHANNELS) this.targets[this.targetCount++] = element | 2;
      this.targets[this.targetCount++] = element | (selection === BOTH_CHANNELS ? 1 : selection || BOTH_CHANNELS);
    }
    const domain = bits.read(1);
    this.stage = isIndependent ? AFTER_SYNTHESIS : domain;
    const isSigned = bits.readFlag();
    const eighthsPerStep = 1 << bits.read(2);
    stream.read(bits);
    this.gains.fill(1, 0, MOST_GROUP_BANDS);
    for (let list = 1; list < this.targetCount; list++) {
      const start = list * MOST_GROUP_BANDS;
      if (isIndependent || bits.readFlag()) {
        this.gains.fill(2 ** ((-SCALEFACTOR_BOOK.read(bits) * eighthsPerStep) / 8), start, start + MOST_GROUP_BANDS);
        continue;
      }
      for (let i = 0, sum = 0; i < stream.info.groupCount * stream.info.usedBands; i++) {
        if (stream.books[i] === ZERO_BOOK) continue;
        sum += SCALEFACTOR_BOOK.read(bits);
        const size = 2 ** ((-(isSigned ? sum >> 1 : sum) * eighthsPerStep) / 8);
        this.gains[start + i] = isSigned && sum & 1 ? -size : size;
      }
    }
  }

  /** The list of gains for one channel of an element, or -1 if it is no target. */
  listFor(type: number, tag: number, channel: number): number {
    for (let list = 0; list < this.targetCount; list++) {
      const target = this.targets[list];
      if (target >> 2 === ((type << 4) | tag) && target & (2 >> channel)) return list;
    }
    return -1;
  }

  addSpectrum(list: number, { info, books, spectrum }: ChannelStream, target: Float32Array): void {
    const { groupCount, groupEdges, usedBands, windowLength, bands } = info;
    for (let group = 0, index = 0; group < groupCount; group++) {
      for (let band = 0; band < usedBands; band++, index++) {
        if (books[index] === ZERO_BOOK) continue;
        const gain = this.gains[list * MOST_GROUP_BANDS + index];
        for (let window = groupEdges[group]; window < groupEdges[group + 1]; window += windowLength) {
          const end = window + bands.edges[band + 1];
          for (let i = window + bands.edges[band]; i < end; i++) target[i] += gain * spectrum[i];
        }
      }
    }
  }

  addSamples(list: number, samples: Float32Array, target: Float32Array): void {
    const gain = this.gains[list * MOST_GROUP_BANDS];
    for (let i = 0; i < target.length; i++) target[i] += gain * samples[i];
  }
}
