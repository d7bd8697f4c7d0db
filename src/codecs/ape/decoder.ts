import { fitsDepth, integersToFloats, interleaveIntegers } from '../../dsp/integer-planes';
import { BitReader } from '../../io/bit-reader';
import { crc32 } from '../../io/crc32';
import { CorruptDataError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import type { ApeSetup } from './config';
import { CrossPredictor, TwoWayCrossPredictor } from './cross-predictor';
import { FIRST, PIECE_FRAMES, type ResidualCode, SECOND, type Stage } from './stage';
import { createResidualCode, createStages } from './stages';

const PREFIX_BYTES = 8;
/** The range coder reads a little past what it uses. */
const LOOK_AHEAD_BITS = 64;

const LEFT_SILENT = 1;
const RIGHT_SILENT = 2;
const CHANNELS_EQUAL = 4;

function restoreStereo(count: number, isSideFirst: boolean): void {
  for (let i = 0; i < count; i++) {
    const difference = isSideFirst ? FIRST[i] : SECOND[i];
    const left = ((isSideFirst ? SECOND[i] : FIRST[i]) - ((difference / 2) | 0)) | 0;
    FIRST[i] = left;
    SECOND[i] = left + difference;
  }
}

class ApeDecoder extends BlockDecoder {
  readonly isBounded = true;
  private readonly bits = new BitReader();
  private readonly code: ResidualCode;
  private readonly stages: Stage[][];
  private readonly crossPredictor: CrossPredictor | undefined;
  private readonly planes: Int32Array[];
  private readonly sampleBytes = new DataView(new ArrayBuffer(PIECE_FRAMES * 6 + 3));
  /** Before 3.93 all residuals of the first channel come before the second's, and wait here. */
  private readonly firstResiduals: Int32Array | undefined;
  private codedChannels = 0;
  private frames = 0;
  private framesDone = 0;
  private storedCrc = 0;
  private crc = 0;

  constructor(private readonly setup: ApeSetup) {
    super(setup.channels, PIECE_FRAMES);
    const { version, channels, bitsPerSample } = setup;
    this.planes = [FIRST, SECOND].slice(0, channels);
    this.code = createResidualCode(version, this.bits);
    this.stages = this.planes.map(() => createStages(setup));
    if (version >= 3950)
      this.crossPredictor = bitsPerSample === 24 ? new TwoWayCrossPredictor(PIECE_FRAMES) : new CrossPredictor();
    if (version < 3930 && channels === 2) this.firstResiduals = new Int32Array(setup.framesPerPacket + PIECE_FRAMES);
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    if (index === 0) this.startFrame(packet);
    const count = Math.min(PIECE_FRAMES, this.frames - this.framesDone);
    if (count <= 0) return 0;
    this.readResiduals(count);
    this.predict(count);
    this.joinChannels(count);
    this.framesDone += count;
    this.check(count);
    for (let channel = 0; channel < this.planes.length; channel++) {
      integersToFloats(this.planes[channel], 0, count, this.setup.bitsPerSample, this.block[channel]);
    }
    return count;
  }

  /** Every frame starts afresh. */
  protected clearHistory(): void {}

  private startFrame(packet: Uint8Array): void {
    const { bits, setup } = this;
    bits.load(packet);
    const { view } = bits;
    // Bits run from the top of little-endian words.
    for (let at = PREFIX_BYTES; at < bits.length; at += 4) view.setInt32(at, view.getInt32(at, true));
    this.frames = Math.min(view.getUint32(0, true), setup.framesPerPacket);
    bits.skip(8 * PREFIX_BYTES + view.getUint8(4));
    this.framesDone = this.crc = 0;

    this.storedCrc = bits.readSigned(32);
    const flags = setup.version > 3820 && this.storedCrc < 0 ? bits.readSigned(32) : 0;
    const silence = setup.channels === 1 ? LEFT_SILENT : LEFT_SILENT | RIGHT_SILENT;
    if ((flags & silence) === silence) this.codedChannels = 0;
    else this.codedChannels = flags & CHANNELS_EQUAL ? 1 : setup.channels;

    for (let channel = 0; channel < this.codedChannels; channel++) {
      for (let stage = 0; stage < this.stages[channel].length; stage++) this.stages[channel][stage].reset();
    }
    this.crossPredictor?.reset();
    this.code.start(false);
    if (this.firstResiduals && this.codedChannels === 2) this.readFirstRun(this.firstResiduals);
  }

  /** Reads the first channel's whole run, to get to the second's. */
  private readFirstRun(residuals: Int32Array): void {
    for (let done = 0; done < this.frames; done += PIECE_FRAMES) {
      this.code.read(Math.min(PIECE_FRAMES, this.frames - done), false);
      residuals.set(FIRST, done);
    }
    this.code.start(true);
  }

  private readResiduals(count: number): void {
    const { codedChannels, framesDone } = this;
    const waiting = codedChannels === 2 ? this.firstResiduals : undefined;
    if (codedChannels > 0) this.code.read(count, codedChannels === 2 && !waiting);
    if (waiting) {
      SECOND.set(FIRST);
      for (let i = 0; i < count; i++) FIRST[i] = waiting[framesDone + i];
    }
    if (this.bits.bitsLeft < -LOOK_AHEAD_BITS) throw new CorruptDataError("Monkey's Audio: a frame is cut short");
  }

  private predict(count: number): void {
    const { planes, codedChannels } = this;
    for (let channel = 0; channel < codedChannels; channel++) {
      const stages = this.stages[channel];
      for (let stage = 0; stage < stages.length; stage++) stages[stage].apply(planes[channel], count);
    }
    if (codedChannels > 0) this.crossPredictor?.apply(planes[0], codedChannels === 2 ? planes[1] : undefined, count);
  }

  private joinChannels(count: number): void {
    const { planes, codedChannels } = this;
    if (codedChannels === 0) FIRST.fill(0);
    if (planes.length === 1) return;
    if (codedChannels < 2) SECOND.set(FIRST);
    else restoreStereo(count, this.setup.version >= 3950);
  }

  private check(count: number): void {
    const { planes } = this;
    const { bitsPerSample, version, hasCrc } = this.setup;
    // The CRC comes seconds later, so this is what keeps damage from being heard as noise.
    for (let channel = 0; channel < planes.length; channel++) {
      if (!fitsDepth(planes[channel], count, bitsPerSample))
        throw new CorruptDataError("Monkey's Audio: a frame is damaged");
    }
    if (!hasCrc) return;
    const length = interleaveIntegers(
      planes,
      count,
      bitsPerSample >> 3,
      bitsPerSample === 8 ? 128 : 0,
      this.sampleBytes,
    );
    this.crc = crc32(this.sampleBytes, 0, length, this.crc);
    if (this.framesDone < this.frames) return;
    const matches = version > 3820 ? this.crc >>> 1 === (this.storedCrc & 0x7fffffff) : this.crc === this.storedCrc;
    if (!matches) throw new CorruptDataError("Monkey's Audio: a frame does not match its checksum");
  }
}

export function createDecoder(config: CodecConfig<ApeSetup>): Decoder {
  return new ApeDecoder(config.setup);
}
