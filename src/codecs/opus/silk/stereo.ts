import { allocatePlanes } from '../../../dsp/planes';
import type { RangeDecoder } from '../range-decoder';
import { STEREO_STAGES } from './distributions';
import { LONGEST_FRAME } from './layout';
import { STEREO_WEIGHTS } from './tables';

/** New samples go into `mid` and `side` from this index, after the end of the frame before. */
export const LOOK_BACK = 2;
const GLIDE_MS = 8;
const ONE_Q13 = 8192;

function readWeight(coder: RangeDecoder, group: number): number {
  const index = 3 * group + coder.symbol(STEREO_STAGES[1]);
  const tenth = ((STEREO_WEIGHTS[index + 1] - STEREO_WEIGHTS[index]) * 6554) >> 16;
  return STEREO_WEIGHTS[index] + tenth * (2 * coder.symbol(STEREO_STAGES[2]) + 1);
}

/** From mid and side to left and right, one sample late (RFC 6716 section 4.2.8). */
export class Unmixer {
  readonly mid = new Float32Array(LOOK_BACK + LONGEST_FRAME);
  readonly side = new Float32Array(LOOK_BACK + LONGEST_FRAME);
  readonly output = allocatePlanes(2, LONGEST_FRAME);
  /** Q13: how much of the side is predicted from the low-passed mid, and from the mid itself. */
  private lowWeight = 0;
  private fullWeight = 0;
  private earlierLowWeight = 0;
  private earlierFullWeight = 0;

  reset(): void {
    this.mid.fill(0);
    this.resetSide();
  }

  resetSide(): void {
    this.side.fill(0);
    this.lowWeight = this.fullWeight = this.earlierLowWeight = this.earlierFullWeight = 0;
  }

  readWeights(coder: RangeDecoder): void {
    const groups = coder.symbol(STEREO_STAGES[0]);
    const sum = readWeight(coder, (groups / 5) | 0);
    this.fullWeight = readWeight(coder, groups % 5);
    this.lowWeight = sum - this.fullWeight;
  }

  /** Gives the mid to both channels. */
  passMid(length: number): void {
    const { mid, output } = this;
    for (let i = 0; i < length; i++) output[0][i] = output[1][i] = mid[i + 1];
    mid.copyWithin(0, length, length + LOOK_BACK);
  }

  unmix(length: number, kilohertz: number): void {
    const { mid, side, earlierLowWeight, earlierFullWeight } = this;
    const left = this.output[0];
    const right = this.output[1];
    for (let i = 0; i < length; i++) {
      const progress = Math.min(1, (i + 1) / (GLIDE_MS * kilohertz));
      const lowWeight = earlierLowWeight + progress * (this.lowWeight - earlierLowWeight);
      const fullWeight = earlierFullWeight + progress * (this.fullWeight - earlierFullWeight);
      const centre = mid[i + 1];
      const low = (mid[i] + 2 * centre + mid[i + 2]) / 4;
      const difference = side[i + 1] + (lowWeight * low + fullWeight * centre) / ONE_Q13;
      left[i] = Math.max(-32768, Math.min(32767, centre + difference));
      right[i] = Math.max(-32768, Math.min(32767, centre - difference));
    }
    this.earlierLowWeight = this.lowWeight;
    this.earlierFullWeight = this.fullWeight;
    mid.copyWithin(0, length, length + LOOK_BACK);
    side.copyWithin(0, length, length + LOOK_BACK);
  }
}
