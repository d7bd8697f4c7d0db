import { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import { channelsOf, isJointStereo, isMpeg1, LONGEST_FRAME_BYTES, modeExtension } from '../frame-header';
import { GRANULE_LINES } from './bands';
import { Granule } from './granule';
import { HybridFilter } from './hybrid-filter';
import { ScaleFactors } from './scale-factors';
import { readSpectrum } from './spectrum';
import { INTENSITY_STEREO, IntensityStereo, MID_SIDE_STEREO, undoMidSide } from './stereo';

const RESERVOIR_BYTES = 511;
/** More than a damaged granule can read past its end. */
const OVERRUN_BYTES = 2048;

class Channel {
  readonly granules = [new Granule(), new Granule()];
  readonly factors = new ScaleFactors();
  readonly filter = new HybridFilter();
  readonly spectrum = new Float64Array(GRANULE_LINES + 2);
  /** The line from which the spectrum is zero. */
  end = 0;
  /** scfsi */
  reusedFactors = 0;
}

export class Layer3 {
  private readonly channels = [new Channel(), new Channel()];
  private readonly intensity = new IntensityStereo();
  /** The bit reservoir, then this frame's main data. */
  private readonly mainData = new BitReader(new Uint8Array(RESERVOIR_BYTES + LONGEST_FRAME_BYTES + OVERRUN_BYTES));
  private mainDataBytes = 0;
  /** main_data_begin: how far back in the reservoir this frame starts. */
  private borrowedBytes = 0;

  readSideInfo(header: number, bits: BitReader): void {
    const count = channelsOf(header);
    if (isMpeg1(header)) {
      this.borrowedBytes = bits.read(9);
      bits.skip(count === 1 ? 5 : 3);
      for (let channel = 0; channel < count; channel++) this.channels[channel].reusedFactors = bits.read(4);
    } else {
      this.borrowedBytes = bits.read(8);
      bits.skip(count);
    }
    for (let granule = 0; granule < (isMpeg1(header) ? 2 : 1); granule++) {
      for (let channel = 0; channel < count; channel++) this.channels[channel].granules[granule].read(header, bits);
    }
  }

  readSamples(header: number, bits: BitReader, frameEnd: number, subbands: Float64Array[]): void {
    const count = channelsOf(header);
    const stereo = isJointStereo(header) ? modeExtension(header) : 0;
    this.appendMainData(bits, frameEnd);
    for (let granule = 0; granule < (isMpeg1(header) ? 2 : 1); granule++) {
      // After a seek or a cut, the first granules reach back to data that never came. They are silent.
      const isComplete = this.mainData.position >= 0;
      for (let index = 0; index < count; index++) {
        const channel = this.channels[index];
        if (isComplete) this.readGranule(header, channel, granule, index === 1 && (stereo & INTENSITY_STEREO) !== 0);
        else this.skipGranule(channel, granule);
      }
      if (stereo && isComplete) this.separateStereo(header, granule);
      for (let index = 0; index < count; index++) {
        const { filter, granules, spectrum, end } = this.channels[index];
        filter.run(granules[granule], spectrum, end, subbands[index], granule * GRANULE_LINES);
      }
    }
  }

  reset(): void {
    this.mainDataBytes = 0;
    for (const { filter } of this.channels) filter.reset();
  }

  /** Leaves the position negative if the frame borrows more than the reservoir holds. */
  private appendMainData({ view: frame, position }: BitReader, frameEnd: number): void {
    const { bytes, view } = this.mainData;
    const start = position >> 3;
    const length = frameEnd - start;
    if (length < 0 || length > LONGEST_FRAME_BYTES) throw new CorruptDataError('MP3: a frame has an impossible length');
    const kept = Math.min(this.mainDataBytes, RESERVOIR_BYTES);
    bytes.copyWithin(0, this.mainDataBytes - kept, this.mainDataBytes);
    for (let i = 0; i < length; i += 4) view.setInt32(kept + i, frame.getInt32(start + i, true), true);
    this.mainDataBytes = kept + length;
    this.mainData.position = 8 * (kept - this.borrowedBytes);
  }

  private skipGranule(channel: Channel, index: number): void {
    this.mainData.skip(channel.granules[index].codedBits);
    channel.spectrum.fill(0);
    channel.end = 0;
  }

  private readGranule(header: number, channel: Channel, index: number, holdsIntensity: boolean): void {
    const { mainData } = this;
    const { factors, spectrum } = channel;
    const granule = channel.granules[index];
    const endBit = mainData.position + granule.codedBits;
    if (endBit > 8 * this.mainDataBytes) throw new CorruptDataError('MP3: a granule is longer than its frame');
    if (isMpeg1(header)) factors.readMpeg1(mainData, granule, index === 1 ? channel.reusedFactors : 0);
    else factors.readMpeg2(mainData, granule, holdsIntensity);
    channel.end = readSpectrum(mainData, granule, endBit, spectrum);
    factors.apply(granule, spectrum, channel.end);
    mainData.position = endBit;
  }

  private separateStereo(header: number, granule: number): void {
    const left = this.channels[0];
    const right = this.channels[1];
    left.end = right.end = Math.max(left.end, right.end);
    if (modeExtension(header) === MID_SIDE_STEREO) undoMidSide(left.spectrum, right.spectrum, 0, left.end);
    else this.intensity.apply(header, right.granules[granule], right.factors, left.spectrum, right.spectrum);
  }
}
