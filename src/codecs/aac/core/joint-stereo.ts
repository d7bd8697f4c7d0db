import { sumAndDifference } from '../../../dsp/planes';
import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import type { BandTables } from './bands';
import { type ChannelStream, IN_PHASE_BOOK, NOISE_BOOK } from './channel-stream';
import { MOST_GROUP_BANDS, WindowInfo } from './window-info';

/** ms_mask_present. */
const BY_BAND = 1,
  ALL_BANDS = 2,
  RESERVED = 3;

/** What a channel_pair_element() shares: its windows, mid/side and intensity stereo, and correlated noise. */
export class JointStereo {
  private readonly commonInfo: WindowInfo;
  private readonly isMidSide = new Uint8Array(MOST_GROUP_BANDS);
  private hasCommonWindow = false;

  constructor(tables: BandTables) {
    this.commonInfo = new WindowInfo(tables);
  }

  /** Returns the windows of both channels, if they have the same. */
  read(bits: BitReader): WindowInfo | undefined {
    const { commonInfo, isMidSide } = this;
    this.hasCommonWindow = bits.readFlag();
    if (!this.hasCommonWindow) return undefined;
    commonInfo.read(bits);
    const mode = bits.read(2);
    if (mode === RESERVED) throw new CorruptDataError('AAC: the stereo mode is invalid');
    for (let i = 0; i < commonInfo.groupCount * commonInfo.usedBands; i++) {
      isMidSide[i] = mode === BY_BAND ? bits.read(1) : mode === ALL_BANDS ? 1 : 0;
    }
    return commonInfo;
  }

  apply(leftStream: ChannelStream, rightStream: ChannelStream): void {
    const { groupCount, groupEdges, usedBands, windowLength, bands } = rightStream.info;
    const left = leftStream.spectrum;
    const right = rightStream.spectrum;
    for (let group = 0, index = 0; group < groupCount; group++) {
      for (let band = 0; band < usedBands; band++, index++) {
        const leftBook = leftStream.books[index];
        const rightBook = rightStream.books[index];
        const isFlagged = this.hasCommonWindow && this.isMidSide[index] === 1;
        // Where it is not 0, the right channel is the left one times this.
        let factor = 0;
        if (rightBook > NOISE_BOOK) {
          factor = ((rightBook === IN_PHASE_BOOK) === isFlagged ? -1 : 1) * rightStream.gains[index];
        } else if (isFlagged && leftBook === NOISE_BOOK && rightBook === NOISE_BOOK) {
          factor = rightStream.gains[index] / leftStream.gains[index];
        } else if (!isFlagged || leftBook >= NOISE_BOOK || rightBook === NOISE_BOOK) {
          continue;
        }
        for (let window = groupEdges[group]; window < groupEdges[group + 1]; window += windowLength) {
          const start = window + bands.edges[band];
          const end = window + bands.edges[band + 1];
          if (factor === 0) sumAndDifference(left, right, start, end);
          else for (let i = start; i < end; i++) right[i] = factor * left[i];
        }
      }
    }
  }
}
