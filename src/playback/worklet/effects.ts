import { Crossfeed } from '../../dsp/crossfeed';
import { Equaliser } from '../../dsp/equaliser';
import { Ramp } from '../../dsp/ramp';
import type { EffectSettings } from '../messages';

const CHANGE_SECONDS = 0.02;

/** All that is done to the mixed sound. With everything off it changes no sample between -1 and 1. */
export class Effects {
  private readonly equaliser = new Equaliser();
  private readonly crossfeed: Crossfeed;
  private hasCrossfeed = false;
  private readonly leftGain = new Ramp(1);
  private readonly rightGain = new Ramp(1);
  /** How far each channel is moved towards the other; 0.5 is mono. */
  private readonly blend = new Ramp(0);

  constructor(private readonly rate: number) {
    this.crossfeed = new Crossfeed(rate);
  }

  configure({ volume, balance, isMono, hasCrossfeed, equaliser }: EffectSettings, isAudible: boolean): void {
    const frames = isAudible ? CHANGE_SECONDS * this.rate : 0;
    this.leftGain.moveTo(volume * Math.min(1, 1 - balance), frames);
    this.rightGain.moveTo(volume * Math.min(1, 1 + balance), frames);
    this.blend.moveTo(isMono ? 0.5 : 0, frames);
    this.hasCrossfeed = hasCrossfeed;
    this.equaliser.configure(equaliser);
  }

  process(planes: Float32Array[], frames: number): void {
    const left = planes[0];
    const right = planes[1];
    this.equaliser.process(planes, frames);
    if (this.hasCrossfeed) this.crossfeed.process(left, right, frames);
    for (let i = 0; i < frames; i++) {
      const moved = this.blend.next() * (left[i] - right[i]);
      left[i] = Math.max(-1, Math.min(1, (left[i] - moved) * this.leftGain.next()));
      right[i] = Math.max(-1, Math.min(1, (right[i] + moved) * this.rightGain.next()));
    }
  }
}
