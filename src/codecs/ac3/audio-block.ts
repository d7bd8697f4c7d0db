import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { BitAllocation } from './bit-allocation';
import { Channel } from './channel';
import { Coupling } from './coupling';
import { DUAL_MONO, STEREO } from './frame-header';
import type { FrameInfo } from './frame-info';
import { MantissaReader } from './mantissas';
import { BAND_OF_LINE, BLOCK_LINES } from './tables';

const MOST_CHANNELS = 6;
const LFE_LINES = 7;
const WIDEST_BANDWIDTH_CODE = 60;
const REMATRIX_EDGES = [13, 25, 37, 61, 253];
const NEW_DELTAS = 1;
const NO_DELTAS = 2;
const RANGE_GAINS = new Float64Array(256).map((_, code) => 2 ** ((code << 24) >> 29) * (1 + (code & 31) / 32));

const missing = (what: string): CorruptDataError =>
  new CorruptDataError(`AC-3: a frame does not start with its ${what}`);

/** Turns audblk() of ATSC A/52 section 5.3.3 into spectra. A block may keep most settings of the one before it. */
export class AudioBlockReader {
  /** The full-range channels in coded order, then the LFE. */
  readonly channels = Array.from({ length: MOST_CHANNELS }, () => new Channel());
  private readonly coupling = new Coupling();
  private readonly allocation = new BitAllocation();
  private readonly mantissas = new MantissaReader();
  /** The coupling channel if it is in use, then `channels`: the order of most fields. */
  private readonly coded = [this.coupling.channel, ...this.channels];
  private firstCoded = 1;
  private codedEnd = 1;
  private readonly deltaModes = new Uint8Array(MOST_CHANNELS + 1);
  /** Dynamic range codes. Only dual mono has a second one. */
  private readonly rangeCodes = new Uint8Array(2);
  /** A bit for each band that is coded as sum and difference. */
  private rematrixedBands = 0;

  constructor(
    private readonly bits: BitReader,
    private readonly info: FrameInfo,
  ) {}

  startFrame(): void {
    const { info } = this;
    this.codedEnd = 1 + info.fullChannels + Number(info.hasLfe);
    this.rangeCodes.fill(0);
    this.rematrixedBands = 0;
    for (let i = 0; i < this.coded.length; i++) {
      const channel = this.coded[i];
      channel.maskDeltas.fill(0);
      channel.hasShortBlocks = channel.isDithered = channel.isCoupled = false;
    }
    this.allocation.setSampleRate(info.rateCode, info.rateHalvings);
    this.mantissas.seedDither(info.checksum);
  }

  read(isFirst: boolean): void {
    const { bits, channels, info } = this;
    for (let i = 0; i < info.fullChannels; i++) channels[i].hasShortBlocks = bits.readFlag();
    for (let i = 0; i < info.fullChannels; i++) channels[i].isDithered = bits.readFlag();
    if (bits.readFlag()) this.rangeCodes[0] = bits.read(8);
    if (info.mode === DUAL_MONO && bits.readFlag()) this.rangeCodes[1] = bits.read(8);
    this.readCoupling(isFirst);
    if (info.mode === STEREO && bits.readFlag()) this.readRematrixing();
    this.readExponents(isFirst);
    this.readAllocationSettings(isFirst);
    if (bits.readFlag()) this.readMaskDeltas();
    if (bits.readFlag()) bits.skip(8 * bits.read(9));
    this.allocateBits();
    this.readMantissas();
    this.finishSpectra();
  }

  private readCoupling(isFirst: boolean): void {
    const { bits, coupling, channels, info } = this;
    if (bits.readFlag()) {
      coupling.readStrategy(bits, info.mode, channels, info.fullChannels);
      this.markAllStale();
    } else if (isFirst) {
      throw missing('coupling strategy');
    }
    this.firstCoded = coupling.isInUse ? 0 : 1;
    if (coupling.isInUse) coupling.readCoordinates(bits, channels, info.fullChannels);
  }

  private readRematrixing(): void {
    const limit = this.coupling.isInUse ? this.coupling.channel.start : BLOCK_LINES;
    this.rematrixedBands = 0;
    for (let band = 0; band < 4 && REMATRIX_EDGES[band] < limit; band++) {
      this.rematrixedBands |= this.bits.read(1) << band;
    }
  }

  private readExponents(isFirst: boolean): void {
    const { bits, coded, channels, coupling } = this;
    const { fullChannels, hasLfe } = this.info;
    for (let i = this.firstCoded; i < this.codedEnd; i++) {
      coded[i].exponentStrategy = bits.read(i > fullChannels ? 1 : 2);
      if (isFirst && coded[i].exponentStrategy === 0) throw missing('exponents');
    }
    for (let i = 0; i < fullChannels; i++) {
      if (channels[i].isCoupled) channels[i].end = coupling.channel.start;
      else if (channels[i].exponentStrategy !== 0) channels[i].end = this.readBandwidth();
    }
    if (hasLfe) channels[fullChannels].end = LFE_LINES;

    const shared = coupling.channel;
    if (coupling.isInUse && shared.exponentStrategy !== 0) shared.readExponents(bits, shared.start, 2 * bits.read(4));
    for (let i = 1; i < this.codedEnd; i++) {
      const channel = coded[i];
      if (channel.exponentStrategy === 0) continue;
      channel.exponents[0] = bits.read(4);
      channel.readExponents(bits, 1, channel.exponents[0]);
      if (i <= fullChannels) bits.skip(2); // gainrng
    }
  }

  private readBandwidth(): number {
    const code = this.bits.read(6);
    if (code > WIDEST_BANDWIDTH_CODE) throw new CorruptDataError('AC-3: a bandwidth is out of range');
    return 73 + 3 * code;
  }

  private readAllocationSettings(isFirst: boolean): void {
    const { bits, coded, allocation } = this;
    const hasParameters = bits.readFlag();
    if (hasParameters) allocation.readParameters(bits);
    const hasOffsets = bits.readFlag();
    if (hasOffsets) {
      allocation.coarseSnrOffset = bits.read(6);
      for (let i = this.firstCoded; i < this.codedEnd; i++) {
        coded[i].fineSnrOffset = bits.read(4);
        coded[i].fastGain = 128 * (bits.read(3) + 1);
      }
    }
    if (isFirst && !(hasParameters && hasOffsets)) throw missing('bit allocation');
    if (hasParameters || hasOffsets) this.markAllStale();
    if (this.coupling.isInUse && bits.readFlag()) {
      allocation.readCouplingLeaks(bits);
      this.coupling.channel.isAllocationStale = true;
    }
  }

  private readMaskDeltas(): void {
    const { bits, coded, deltaModes } = this;
    for (let i = this.firstCoded; i <= this.info.fullChannels; i++) deltaModes[i] = bits.read(2);
    for (let i = this.firstCoded; i <= this.info.fullChannels; i++) {
      if (deltaModes[i] === NEW_DELTAS) coded[i].readMaskDeltas(bits, BAND_OF_LINE[coded[i].start]);
      else if (deltaModes[i] === NO_DELTAS) coded[i].maskDeltas.fill(0);
    }
    this.markAllStale();
  }

  private markAllStale(): void {
    for (let i = 0; i < this.coded.length; i++) this.coded[i].isAllocationStale = true;
  }

  private allocateBits(): void {
    const { coded, allocation } = this;
    // Offsets that are all zero mean a block without mantissas.
    let offsets = allocation.coarseSnrOffset;
    for (let i = this.firstCoded; i < this.codedEnd; i++) offsets |= coded[i].fineSnrOffset;
    for (let i = this.firstCoded; i < this.codedEnd; i++) {
      if (!coded[i].isAllocationStale) continue;
      if (offsets === 0) coded[i].quantisers.fill(0);
      else allocation.allocate(coded[i]);
      coded[i].isAllocationStale = false;
    }
  }

  private readMantissas(): void {
    const { bits, mantissas, coupling } = this;
    mantissas.startBlock();
    for (let i = 0, hasSharedLines = false; i < this.codedEnd - 1; i++) {
      const channel = this.channels[i];
      this.checkOverrun();
      mantissas.read(bits, channel);
      channel.spectrum.fill(0, channel.isCoupled ? coupling.channel.end : channel.end);
      if (!channel.isCoupled) continue;
      if (!hasSharedLines) mantissas.read(bits, coupling.channel);
      hasSharedLines = true;
      mantissas.uncouple(coupling, i, channel);
    }
    this.checkOverrun();
  }

  private checkOverrun(): void {
    if (this.bits.position > this.info.endBit) throw new CorruptDataError('AC-3: a frame holds more than fits in it');
  }

  private finishSpectra(): void {
    if (this.rematrixedBands !== 0) this.undoRematrixing(this.channels[0], this.channels[1]);
    for (let i = 0; i < this.codedEnd - 1; i++) {
      const code = this.rangeCodes[this.info.mode === DUAL_MONO && i === 1 ? 1 : 0];
      if (code === 0) continue;
      const { spectrum } = this.channels[i];
      const gain = RANGE_GAINS[code];
      for (let line = 0; line < BLOCK_LINES; line++) spectrum[line] *= gain;
    }
  }

  private undoRematrixing(
    { spectrum: left, end: leftEnd }: Channel,
    { spectrum: right, end: rightEnd }: Channel,
  ): void {
    for (let band = 0; band < 4; band++) {
      if (((this.rematrixedBands >> band) & 1) === 0) continue;
      const end = Math.min(REMATRIX_EDGES[band + 1], leftEnd, rightEnd);
      for (let line = REMATRIX_EDGES[band]; line < end; line++) {
        const sum = left[line];
        const difference = right[line];
        left[line] = sum + difference;
        right[line] = sum - difference;
      }
    }
  }
}
