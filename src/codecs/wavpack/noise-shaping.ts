import { signOf } from '../../dsp/integer-planes';
import { type BlockParts, codedChannels, Flag, Part } from './block-format';
import { expandWeight, weigh } from './decorrelation';
import { fromLog } from './logarithms';
import { HISTORY } from './piece';

/** The hybrid encoder feeds its error back into the signal. To be lossless, the decoder takes it out again. */
export class NoiseShaping {
  private readonly errors = new Int32Array(2);
  /** With 16 bits of fraction. */
  private readonly weights = new Int32Array(2);
  private readonly weightSteps = new Int32Array(2);
  private isShaped = false;
  private isRecursive = false;

  /** @param errorsInHistory The first stream version keeps the errors in front of the passes' history. */
  load(parts: BlockParts, flags: number, errorsInHistory: boolean): void {
    const channels = codedChannels(flags);
    this.isShaped = (flags & Flag.noiseShaping) !== 0;
    this.isRecursive = (flags & Flag.recursiveShaping) !== 0;
    for (let channel = 0; channel < channels; channel++) {
      if (parts.length(Part.shaping) <= 2) {
        this.errors[channel] = errorsInHistory ? fromLog(parts.short(Part.history, channel)) : 0;
        this.weights[channel] = expandWeight(parts.byte(Part.shaping, channel)) << 16;
      } else {
        this.errors[channel] = fromLog(parts.short(Part.shaping, 2 * channel));
        this.weights[channel] = fromLog(parts.short(Part.shaping, 2 * channel + 1));
      }
      this.weightSteps[channel] = fromLog(parts.short(Part.shaping, 2 * channels + channel));
    }
  }

  /** Turns lossy samples into the originals. */
  correct(channel: number, samples: Int32Array, corrections: Int32Array, end: number): void {
    if (!this.isShaped) {
      for (let i = HISTORY; i < end; i++) samples[i] += corrections[i];
      return;
    }
    const step = this.weightSteps[channel];
    let error = this.errors[channel];
    let fineWeight = this.weights[channel];
    for (let i = HISTORY; i < end; i++) {
      fineWeight = (fineWeight + step) | 0;
      let feedback = (0 - weigh(fineWeight >> 16, error)) | 0;
      const recurs = this.isRecursive && fineWeight < 0;
      // An error that would come back whole is made to decay.
      if (recurs && feedback === error) feedback -= signOf(feedback);
      error = ((recurs ? feedback : 0) - corrections[i]) | 0;
      samples[i] += corrections[i] - feedback;
    }
    this.errors[channel] = error;
    this.weights[channel] = fineWeight;
  }
}
