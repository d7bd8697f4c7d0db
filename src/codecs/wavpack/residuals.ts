import { type BlockParts, codedChannels, damagedBlock, Flag, Part } from './block-format';
import { ErrorLimits } from './error-limits';
import { fromLog } from './logarithms';
import { PartBits } from './part-bits';

const { imul } = Math;
const LONGEST_PLAIN_RUN = 16;

/** A zone's unary code also says whether the next residual lies in zone 0. */
const NEXT_UNKNOWN = 0;
const NEXT_IS_LOWEST = 1;
const NEXT_IS_HIGHER = 2;

/** Returns the width that the median's zone had. */
function raise(medians: Int32Array, index: number, inertia: number): number {
  const median = medians[index];
  medians[index] = median + imul((median >>> inertia) + 1, 5);
  return (median >>> 4) + 1;
}

/** Three running medians a channel cut magnitudes into zones. A residual is its zone, its place there, and its sign. */
export class ResidualReader {
  private readonly bits = new PartBits();
  private readonly correctionBits = new PartBits();
  private readonly errorLimits = new ErrorLimits();
  /** With 4 bits of fraction. */
  private readonly medians = new Int32Array(6);
  private channels = 0;
  private isHybrid = false;
  private hasCorrections = false;
  private nextZone = NEXT_UNKNOWN;
  private zerosLeft = 0;
  // The results of `narrowToZone` and `readHybrid`, which cannot be returned without allocating.
  private zoneStart = 0;
  private correction = 0;

  load(parts: BlockParts, flags: number, isCorrected: boolean): void {
    if (!parts.has(Part.residuals)) throw damagedBlock();
    this.channels = codedChannels(flags);
    this.isHybrid = (flags & Flag.hybrid) !== 0;
    this.hasCorrections = isCorrected;
    this.bits.open(parts, Part.residuals);
    this.correctionBits.open(parts, Part.corrections);
    this.errorLimits.load(parts, flags);
    for (let i = 0; i < 6; i++) this.medians[i] = fromLog(parts.short(Part.medians, i));
    this.nextZone = NEXT_UNKNOWN;
    this.zerosLeft = 0;
  }

  /** Fills from `start` to `end`. A correction is what a lossy residual lacks. */
  read(residuals: Int32Array[], corrections: Int32Array[], start: number, end: number): void {
    const { channels } = this;
    // One flat loop over both channels spares an inner one of two turns.
    const stereoBit = channels - 1;
    for (let slot = start << stereoBit; slot < end << stereoBit; slot++) {
      const channel = slot & stereoBit;
      if (this.isHybrid) {
        residuals[channel][slot >> stereoBit] = this.readHybrid(channel);
        if (this.hasCorrections) corrections[channel][slot >> stereoBit] = this.correction;
      } else {
        residuals[channel][slot >> stereoBit] = this.readExact(channel);
      }
    }
    if (this.bits.bitsLeft < 0) throw damagedBlock();
  }

  private readExact(channel: number): number {
    if (this.mayBeSilent() && this.isInRunOfZeros()) return 0;
    const place = this.bits.readUpTo(this.narrowToZone(channel, this.readZone()));
    return (this.zoneStart + place) ^ (0 - this.bits.read(1));
  }

  private readHybrid(channel: number): number {
    const { bits, errorLimits } = this;
    this.correction = 0;
    if (this.mayBeSilent() && this.isInRunOfZeros()) {
      errorLimits.addResidual(channel, 0);
      return 0;
    }
    if (channel === 0) errorLimits.advance();
    const limit = errorLimits.limits[channel];
    if (limit < 0) throw damagedBlock();
    let span = this.narrowToZone(channel, this.readZone());
    let low = this.zoneStart;
    if (limit === 0) {
      low = (low + bits.readUpTo(span)) | 0;
      span = 0;
    }
    // Each bit picks a half, until what is left is within the limit.
    while (span > limit) {
      const lowerCount = (span + 1) >>> 1;
      const isUpper = 0 - bits.read(1);
      low = (low + (lowerCount & isUpper)) | 0;
      span = (span - (~isUpper & 1)) >> 1;
    }
    const middle = (span + 1) >>> 1;
    const sign = 0 - bits.read(1);
    if (this.hasCorrections) this.correction = imul(this.correctionBits.readUpTo(span) - middle, sign | 1);
    errorLimits.addResidual(channel, (low + middle) | 0);
    return (low + middle) ^ sign;
  }

  private mayBeSilent(): boolean {
    return (this.medians[0] | this.medians[3]) >>> 1 === 0 && this.nextZone === NEXT_UNKNOWN;
  }

  /** A run is always followed by an ordinary residual. */
  private isInRunOfZeros(): boolean {
    if (this.zerosLeft > 0) return --this.zerosLeft > 0;
    this.zerosLeft = this.bits.readCount();
    if (this.zerosLeft > 0) this.medians.fill(0);
    return this.zerosLeft > 0;
  }

  private readZone(): number {
    const known = this.nextZone;
    if (known === NEXT_IS_LOWEST) {
      this.nextZone = NEXT_UNKNOWN;
      return 0;
    }
    let code = this.bits.readOnes();
    if (code >= LONGEST_PLAIN_RUN) {
      if (code > LONGEST_PLAIN_RUN) throw damagedBlock();
      code = (code + this.bits.readCount()) | 0;
    }
    this.nextZone = NEXT_IS_LOWEST + (code & 1);
    return (code >>> 1) + (known === NEXT_IS_HIGHER ? 1 : 0);
  }

  /** Sets `zoneStart`, and returns the zone's largest place. Medians below the zone rise; the one above it falls. */
  private narrowToZone(channel: number, zone: number): number {
    const { medians } = this;
    let start = 0;
    let index = 3 * channel;
    let inertia = 7;
    if (zone > 0) {
      start = raise(medians, index++, inertia--);
      if (zone > 1) start = (start + raise(medians, index++, inertia--)) | 0;
    }
    const median = medians[index];
    if (zone > 2) start = (start + imul(raise(medians, index, inertia), zone - 2)) | 0;
    else medians[index] = median - (((median + (1 << inertia) - 2) >>> inertia) << 1);
    this.zoneStart = start;
    return median >>> 4;
  }
}
