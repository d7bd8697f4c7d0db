import { allocateIntegerPlanes } from '../../dsp/integer-planes';
import { CorruptDataError } from '../../io/errors';
import { type BlockParts, codedChannels, damagedBlock, Field, Flag, magnitudeBits, Part } from './block-format';
import { HISTORY, MOST_PASSES, Pass } from './decorrelation';
import { NoiseShaping } from './noise-shaping';
import { ResidualReader } from './residuals';
import { FloatFormat, IntegerFormat, type SampleFormat } from './sample-format';

export const PIECE_FRAMES = 1024;
const FIRST_VERSION = 0x402;

function restoreJointStereo(side: Int32Array, middle: Int32Array, end: number): void {
  for (let i = HISTORY; i < end; i++) {
    const right = (middle[i] - (side[i] >> 1)) | 0;
    middle[i] = right;
    side[i] += right;
  }
}

function addScaled(target: Int32Array, source: Int32Array, factor: number, end: number): void {
  for (let i = HISTORY; i < end; i++) target[i] += Math.imul(source[i], factor);
}

/** Decodes the one or two channels of a block, a piece at a time. */
export class Block {
  /** How many channels it fills. */
  channels = 0;
  private readonly residuals = new ResidualReader();
  private readonly passes = Array.from({ length: MOST_PASSES }, () => new Pass());
  private readonly shaping = new NoiseShaping();
  private readonly integers = new IntegerFormat();
  private readonly floats = new FloatFormat();
  private format: SampleFormat = this.integers;
  private readonly planes = allocateIntegerPlanes(2, HISTORY + PIECE_FRAMES);
  private readonly corrections = allocateIntegerPlanes(2, HISTORY + PIECE_FRAMES);
  /** So far, and as stored. */
  private readonly checksums = new Int32Array(2);
  private passCount = 0;
  private flags = 0;
  private isCorrected = false;

  /** @param checksumHeader The correction block's header if there is one, as its checksum is of the exact samples. */
  load(parts: BlockParts, header: number, checksumHeader: number): void {
    const { view } = parts;
    const flags = (this.flags = view.getInt32(header + Field.flags, true));
    const channels = codedChannels(flags);
    this.channels = flags & Flag.mono ? 1 : 2;
    this.isCorrected = checksumHeader !== header;
    this.checksums[0] = -1;
    this.checksums[1] = view.getInt32(checksumHeader + Field.crc, true);
    this.passCount = parts.length(Part.terms);
    if (this.passCount > MOST_PASSES || flags & Flag.dsd) throw damagedBlock();

    const errorsInHistory =
      view.getUint16(header + Field.version, true) === FIRST_VERSION && (flags & Flag.hybrid) !== 0;
    for (let i = 0, historyAt = errorsInHistory ? channels : 0; i < this.passCount; i++) {
      historyAt = this.passes[i].load(parts, i, channels, historyAt);
    }
    this.residuals.load(parts, flags, this.isCorrected);
    this.shaping.load(parts, flags, errorsInHistory);
    this.format = flags & Flag.float ? this.floats : this.integers;
    this.format.load(parts, flags);
  }

  decode(count: number, out: Float32Array[], firstOut: number): void {
    const { planes, corrections, flags, isCorrected } = this;
    const channels = codedChannels(flags);
    const end = HISTORY + count;
    this.residuals.read(planes, corrections, HISTORY, end);
    const crossCorrections = isCorrected && flags & Flag.crossCorrection ? corrections : undefined;
    for (let i = this.passCount - 1; i >= 0; i--) this.passes[i].apply(planes, channels, end, crossCorrections);
    if (channels === 2 && flags & Flag.jointStereo) this.separateChannels(end);
    for (let channel = 0; isCorrected && channel < channels; channel++) {
      this.shaping.correct(channel, planes[channel], corrections[channel], end);
    }
    this.addToChecksum(channels, end);
    this.format.write(planes, channels, count, out, firstOut);
    if (channels < this.channels) out[firstOut + 1].set(out[firstOut]);
  }

  checkEnd(): void {
    if (this.checksums[0] !== this.checksums[1] || !this.format.matchesChecksum) {
      throw new CorruptDataError('WavPack: a block does not match its checksum');
    }
  }

  /** Joint stereo rounds, so corrections cannot go through it alone: they go as whole samples. */
  private separateChannels(end: number): void {
    const { planes, corrections, isCorrected } = this;
    for (let channel = 0; isCorrected && channel < 2; channel++)
      addScaled(corrections[channel], planes[channel], 1, end);
    restoreJointStereo(planes[0], planes[1], end);
    if (!isCorrected) return;
    restoreJointStereo(corrections[0], corrections[1], end);
    for (let channel = 0; channel < 2; channel++) addScaled(corrections[channel], planes[channel], -1, end);
  }

  /** Also stops a damaged block as soon as it outgrows its stated magnitude, well before the checksum can. */
  private addToChecksum(channels: number, end: number): void {
    const first = this.planes[0];
    const second = this.planes[1];
    let checksum = this.checksums[0];
    let magnitudes = 0;
    for (let i = HISTORY; i < end; i++) {
      checksum = (Math.imul(checksum, 3) + first[i]) | 0;
      if (channels === 2) checksum = (Math.imul(checksum, 3) + second[i]) | 0;
      magnitudes |= first[i] ^ (first[i] >> 31);
    }
    this.checksums[0] = checksum;
    const allowedBits =
      this.flags & Flag.hybrid ? Math.max(8, magnitudeBits(this.flags) + 2) : magnitudeBits(this.flags) + 2;
    if (32 - Math.clz32(magnitudes) > allowedBits) throw damagedBlock();
  }
}
