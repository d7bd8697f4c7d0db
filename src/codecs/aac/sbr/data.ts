import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import { PsData } from '../ps/data';
import type { AacFormat } from '../specific-config';
import { SbrBands } from './bands';
import { type DeltaRows, SbrChannelData } from './channel-data';
import { SbrHeader } from './header';

const PS_EXTENSION = 2;
/** 2^(n/2) at index n + 160. */
const HALF_POWERS = Float64Array.from({ length: 320 }, (_, i) => 2 ** ((i - 160) / 2));
/** The quantised balance of equal channels, and the level of a quantised 0, in steps of 1.5 dB. */
const CENTRE = 24,
  LEVEL_OFFSET = 12;

const halfPower = (exponent: number): number => HALF_POWERS[160 + Math.max(-160, Math.min(159, exponent))];

/** sbr_extension_data() of one element, with the header and the values that later frames build on. */
export class SbrData {
  readonly header = new SbrHeader();
  readonly bands: SbrBands;
  readonly channels: SbrChannelData[];
  /** Whether the current block has usable data. Without it, the core is only resampled. */
  isFresh = false;
  /** Counts the changes of the frequency bands. */
  generation = 0;
  /** Where parametric stereo is declared, or from the first frame that carries it. */
  ps: PsData | undefined;
  private hasBands = false;
  /** Time slots in a frame: 16 or 15. */
  private readonly slots: number;

  constructor({ coreRate, frameLength, hasPs }: AacFormat, channelCount: number) {
    this.slots = frameLength >> 6;
    this.bands = new SbrBands(2 * coreRate);
    if (hasPs && channelCount === 1) this.ps = new PsData(2 * this.slots);
    this.channels = Array.from({ length: channelCount }, () => new SbrChannelData(this.bands));
  }

  /** Whether the values can be trusted: differences in time mean nothing until a frame stands on its own. */
  get isAnchored(): boolean {
    for (let i = 0; i < this.channels.length; i++) if (!this.channels[i].envelopes.isAnchored) return false;
    return true;
  }

  /** @param end The bit at which the payload ends. */
  read(bits: BitReader, end: number): void {
    const { channels } = this;
    if (bits.readFlag()) this.readHeader(bits);
    if (!this.hasBands) return;
    if (bits.readFlag()) bits.skip(4 * channels.length); // bs_reserved
    const isCoupled = channels.length === 2 && bits.readFlag();
    if (isCoupled) this.readCoupled(bits, channels[0], channels[1]);
    else this.readSeparate(bits);
    for (let i = 0; i < channels.length; i++) channels[i].readSinusoids(bits);
    if (bits.readFlag()) this.readExtension(bits);
    if (bits.position > end) throw new CorruptDataError('AAC: the SBR data of a frame is cut short');
    this.isFresh = true;
  }

  /** Plays the core alone until the next header. */
  distrust(): void {
    this.hasBands = false;
    for (let i = 0; i < this.channels.length; i++) this.channels[i].envelopes.isAnchored = false;
  }

  private readHeader(bits: BitReader): void {
    const { header, bands } = this;
    const { bandsKey, limiterBands } = header;
    header.read(bits);
    const isNew = !this.hasBands || header.bandsKey !== bandsKey;
    if (isNew) {
      this.hasBands = false;
      bands.build(header);
      this.hasBands = true;
      this.generation++;
    }
    if (isNew || header.limiterBands !== limiterBands) bands.buildLimiter(header);
  }

  private readSeparate(bits: BitReader): void {
    const { channels } = this;
    for (let i = 0; i < channels.length; i++) channels[i].grid.read(bits, this.slots);
    for (let i = 0; i < channels.length; i++) channels[i].readDirections(bits);
    for (let i = 0; i < channels.length; i++) channels[i].readWhitening(bits);
    for (let i = 0; i < channels.length; i++) channels[i].readEnvelopes(bits, this.header.isCoarse, false);
    for (let i = 0; i < channels.length; i++) {
      const { envelopes, noiseFloors, grid, isCoarse } = channels[i];
      channels[i].readNoiseFloors(bits, false);
      this.dequantize(envelopes, grid.envelopes.count, isCoarse ? 2 : 1);
      this.dequantize(noiseFloors, grid.noiseFloors.count, -2);
    }
  }

  private readCoupled(bits: BitReader, level: SbrChannelData, balance: SbrChannelData): void {
    const { grid } = level;
    grid.read(bits, this.slots);
    balance.grid.copy(grid);
    level.readDirections(bits);
    balance.readDirections(bits);
    level.readWhitening(bits);
    balance.whitening.set(level.whitening);
    level.readEnvelopes(bits, this.header.isCoarse, false);
    level.readNoiseFloors(bits, false);
    balance.readEnvelopes(bits, this.header.isCoarse, true);
    balance.readNoiseFloors(bits, true);
    const step = level.isCoarse ? 2 : 1;
    this.dequantize(level.envelopes, grid.envelopes.count, step);
    this.dequantize(level.noiseFloors, grid.noiseFloors.count, -2);
    this.pan(level.envelopes, balance.envelopes, grid.envelopes.count, step);
    this.pan(level.noiseFloors, balance.noiseFloors, grid.noiseFloors.count, 2);
  }

  /** @param step In units of 1.5 dB. */
  private dequantize({ quantized, values }: DeltaRows, rows: number, step: number): void {
    const { start, end } = this.bands;
    for (let row = 0; row < 64 * rows; row += 64) {
      for (let i = row + start; i < row + end; i++) values[i] = halfPower(LEVEL_OFFSET + step * quantized[i]);
    }
  }

  /** Shares the mean energy in `left` out between both channels, by the balance in `right`. */
  private pan(left: DeltaRows, right: DeltaRows, rows: number, step: number): void {
    const { start, end } = this.bands;
    for (let row = 0; row < 64 * rows; row += 64) {
      for (let i = row + start; i < row + end; i++) {
        const ratio = halfPower(CENTRE - step * right.quantized[i]);
        left.values[i] *= 2 / (1 + ratio);
        right.values[i] = left.values[i] * ratio;
      }
    }
  }

  private readExtension(bits: BitReader): void {
    let count = bits.read(4);
    if (count === 15) count += bits.read(8);
    const end = bits.position + 8 * count;
    if (count > 0 && this.channels.length === 1 && bits.read(2) === PS_EXTENSION) {
      this.ps ??= new PsData(2 * this.slots);
      this.ps.read(bits, end);
    }
    bits.position = end;
  }
}
