import type { CodecConfig } from '../codecs/decoder';
import { mixToStereo, standardStereoMix } from '../dsp/downmix';
import { allocatePlanes } from '../dsp/planes';
import { designResamplingFilter, Resampler } from '../dsp/resampler';

export type BlockSink = (planes: Float32Array[], frames: number) => void | Promise<void>;

/** Brings a later link of a chained stream to the rate and channels of the first, for outputs that cannot change them. */
export class FormatConverter {
  private readonly resampler: Resampler | undefined;
  private readonly mix: Float32Array;
  private readonly remixed: Float32Array[];
  private readonly resampled: Float32Array[];

  /** Undefined if there is nothing to convert. */
  static between(
    from: CodecConfig,
    to: CodecConfig,
    blockFrames: number,
    sink: BlockSink,
  ): FormatConverter | undefined {
    const isSame = from.sampleRate === to.sampleRate && from.channels === to.channels;
    return isSame ? undefined : new FormatConverter(from, to, blockFrames, sink);
  }

  private constructor(
    private readonly from: CodecConfig,
    private readonly to: CodecConfig,
    private readonly blockFrames: number,
    private readonly sink: BlockSink,
  ) {
    if (from.sampleRate !== to.sampleRate) {
      this.resampler = new Resampler(designResamplingFilter(from.sampleRate, to.sampleRate), to.channels, blockFrames);
    }
    this.mix = standardStereoMix(from.channels, from.channelMask);
    this.remixed = allocatePlanes(Math.max(2, to.channels), blockFrames);
    this.resampled = allocatePlanes(to.channels, blockFrames);
  }

  readonly write = async (planes: Float32Array[], frames: number): Promise<void> => {
    const remixed = this.remix(planes, frames);
    if (!this.resampler) return this.sink(remixed, frames);
    this.resampler.write(remixed, frames);
    await this.drain(this.resampler);
  };

  async end(): Promise<void> {
    this.resampler?.end();
    if (this.resampler) await this.drain(this.resampler);
  }

  /** By way of stereo, which then fills the front pair or is folded to mono. */
  private remix(planes: Float32Array[], frames: number): Float32Array[] {
    if (this.from.channels === this.to.channels) return planes;
    mixToStereo(planes, this.from.channels, this.mix, this.remixed, frames);
    if (this.to.channels > 1) return this.remixed;
    const [left, right] = this.remixed;
    for (let i = 0; i < frames; i++) left[i] = (left[i] + right[i]) / 2;
    return [left];
  }

  private async drain(resampler: Resampler): Promise<void> {
    for (let frames; (frames = resampler.read(this.resampled, this.blockFrames)) > 0;)
      await this.sink(this.resampled, frames);
  }
}
