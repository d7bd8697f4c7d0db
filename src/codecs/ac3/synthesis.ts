import { Dct4 } from '../../dsp/dct4';
import { overlapFolded } from '../../dsp/imdct';
import { allocatePlanes } from '../../dsp/planes';
import { kbdWindow } from '../../dsp/windows';
import type { Channel } from './channel';
import type { SpeakerMix } from './speaker-mix';
import { BLOCK_LINES } from './tables';

const HALF = BLOCK_LINES / 2;
const SCALE = -2;
const WINDOW = kbdWindow(BLOCK_LINES, 5);

/**
 * From spectra to samples: ATSC A/52, section 7.9. Two short transforms fold into the same shape as a long one, so
 * channels are mixed and overlapped alike whichever they used.
 */
export class Synthesis {
  private readonly long = new Dct4(BLOCK_LINES, SCALE);
  private readonly short = new Dct4(HALF, SCALE);
  private readonly scratch = new Float32Array(BLOCK_LINES);
  private current: Float32Array[];
  private previous: Float32Array[];

  constructor(outputs: number) {
    this.current = allocatePlanes(outputs, BLOCK_LINES);
    this.previous = allocatePlanes(outputs, BLOCK_LINES);
  }

  run(channels: Channel[], mix: SpeakerMix, out: Float32Array[], outStart: number): void {
    const { current, previous } = this;
    for (let output = 0; output < out.length; output++) {
      const source = mix.sources[output];
      if (source >= 0) this.transform(channels[source], current[output]);
      else this.transformMix(channels, mix.gains[output], current[output]);
      overlapFolded(previous[output], 0, current[output], BLOCK_LINES, WINDOW, out[output], outStart);
    }
    this.current = previous;
    this.previous = current;
  }

  reset(): void {
    for (const folded of this.previous) folded.fill(0);
  }

  private transform({ spectrum, hasShortBlocks }: Channel, folded: Float32Array): void {
    if (!hasShortBlocks) {
      this.long.transform(spectrum, 0, folded, 0);
      return;
    }
    for (let i = 0; i < HALF; i++) {
      folded[HALF + i] = spectrum[2 * i];
      folded[i] = spectrum[2 * i + 1];
    }
    this.short.transform(folded, 0, folded, 0);
    this.short.transform(folded, HALF, folded, HALF);
  }

  private transformMix(channels: Channel[], gains: Float32Array, folded: Float32Array): void {
    folded.fill(0);
    for (let i = 0; i < gains.length; i++) {
      if (gains[i] === 0) continue;
      this.transform(channels[i], this.scratch);
      for (let line = 0; line < BLOCK_LINES; line++) folded[line] += gains[i] * this.scratch[line];
    }
  }
}
