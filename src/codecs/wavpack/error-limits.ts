import { type BlockParts, codedChannels, Flag, Part } from './block-format';
import { fromLog, toLog } from './logarithms';

/** How coarsely the hybrid mode codes each channel's next residual. */
export class ErrorLimits {
  readonly limits = new Int32Array(2);
  /** Decaying sums of the residuals' logarithms. */
  private readonly levels = new Int32Array(2);
  private readonly rates = new Int32Array(2);
  private readonly rateSteps = new Int32Array(2);
  private followsLevel = false;
  private isBalanced = false;

  load(parts: BlockParts, flags: number): void {
    const channels = codedChannels(flags);
    this.followsLevel = (flags & Flag.noiseFollowsLevel) !== 0;
    this.isBalanced = this.followsLevel && channels === 2 && (flags & Flag.balancedNoise) !== 0;
    const ratesAt = this.followsLevel ? channels : 0;
    for (let channel = 0; channel < channels; channel++) {
      this.levels[channel] = fromLog(parts.short(Part.hybridProfile, channel));
      this.rates[channel] = parts.short(Part.hybridProfile, ratesAt + channel) << 16;
      this.rateSteps[channel] = fromLog(parts.short(Part.hybridProfile, ratesAt + channels + channel));
    }
  }

  /** Sets both limits for the next frame. */
  advance(): void {
    const { rates, rateSteps, limits } = this;
    rates[0] += rateSteps[0];
    rates[1] += rateSteps[1];
    const firstRate = rates[0] >>> 16;
    const secondRate = rates[1] >>> 16;
    if (this.isBalanced) {
      // The second rate is then a bias, and the channels share twice the first.
      const lean = (this.meanLog(1) - this.meanLog(0) + secondRate + 1) >> 1;
      const moved = Math.max(0 - firstRate, Math.min(firstRate, lean));
      limits[0] = this.limitAt(0, firstRate - moved);
      limits[1] = this.limitAt(1, firstRate + moved);
    } else {
      limits[0] = this.limitAt(0, firstRate);
      limits[1] = this.limitAt(1, secondRate);
    }
  }

  addResidual(channel: number, magnitude: number): void {
    this.levels[channel] += toLog(magnitude) - this.meanLog(channel);
  }

  private meanLog(channel: number): number {
    return (this.levels[channel] + 128) >> 8;
  }

  private limitAt(channel: number, rate: number): number {
    return fromLog(this.followsLevel ? Math.max(0, this.meanLog(channel) - rate + 256) : rate);
  }
}
