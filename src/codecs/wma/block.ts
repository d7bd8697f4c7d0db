import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import type { HuffmanTable } from '../../io/huffman';
import type { CodecConfig } from '../decoder';
import { floorLog2, type WmaSetup } from './config';
import { Envelope } from './envelope';
import { type BlockLayout, coefficientBookPair, noiseThreshold } from './layout';
import { NoiseBands, NoiseSource } from './noise';
import { readRunLevels, runLevelTable, storeEscaped } from './run-level';
import { COEFFICIENT_BOOKS } from './tables';

interface Channel {
  isCoded: boolean;
  lineCount: number;
  envelope: Envelope;
  noise: NoiseBands | undefined;
  spectrum: Float32Array;
}

function readGain(bits: BitReader): number {
  let decibels = 1;
  let part: number;
  do decibels += part = bits.read(7);
  while (part === 127);
  return decibels;
}

/** Coarser steps leave smaller levels. */
function escapedLevelBits(decibels: number): number {
  return decibels < 15 ? 13 : decibels < 32 ? 12 : decibels < 40 ? 11 : decibels < 45 ? 10 : 9;
}

/** Turns the bits of one block into each channel's spectrum. */
export class BlockReader {
  private readonly channels: Channel[];
  private readonly setup: WmaSetup;
  private readonly tables: HuffmanTable[];
  private readonly noiseSource: NoiseSource | undefined;
  private readonly levels: Float32Array;
  private isMidSide = false;

  constructor(config: CodecConfig<WmaSetup>) {
    const { setup } = config;
    const firstBook = 2 * coefficientBookPair(config);
    const noiseSource = noiseThreshold(config) === undefined ? undefined : new NoiseSource();
    this.setup = setup;
    this.tables = COEFFICIENT_BOOKS.slice(firstBook, firstBook + config.channels).map(runLevelTable);
    this.noiseSource = noiseSource;
    this.levels = new Float32Array(setup.frameSize);
    this.channels = Array.from({ length: config.channels }, () => ({
      isCoded: false,
      lineCount: 0,
      envelope: new Envelope(setup),
      noise: noiseSource && new NoiseBands(noiseSource, setup.hasLspEnvelope ? 0.04 : 0.02),
      spectrum: new Float32Array(setup.frameSize),
    }));
  }

  read(bits: BitReader, layout: BlockLayout): void {
    const { channels } = this;
    this.isMidSide = channels.length === 2 && bits.readFlag();
    let isSilent = true;
    for (let c = 0; c < channels.length; c++) {
      channels[c].isCoded = bits.readFlag();
      if (channels[c].isCoded) isSilent = false;
    }
    if (isSilent) return;

    const decibels = readGain(bits);
    this.readSideInfo(bits, layout);
    for (let c = 0; c < channels.length; c++) {
      if (channels[c].isCoded) {
        this.readLevels(bits, this.tables[this.isMidSide ? c : 0], channels[c].lineCount, escapedLevelBits(decibels));
        this.scale(channels[c], layout, decibels);
      }
      if (this.setup.version === 1 && channels.length === 2) bits.alignToByte();
    }
    if (this.isMidSide) this.undoMidSide(layout.size);
  }

  /** Undefined for silence. */
  spectrumOf(channel: number): Float32Array | undefined {
    return this.channels[channel].isCoded ? this.channels[channel].spectrum : undefined;
  }

  clear(): void {
    for (let c = 0; c < this.channels.length; c++) this.channels[c].envelope.clear();
    this.noiseSource?.clear();
  }

  private readSideInfo(bits: BitReader, layout: BlockLayout): void {
    const { channels } = this;
    for (let c = 0; c < channels.length; c++) {
      const { isCoded, noise } = channels[c];
      channels[c].lineCount =
        layout.codedEnd - layout.codedStart - (isCoded && noise ? noise.readChoice(bits, layout) : 0);
    }
    for (let c = 0; c < channels.length; c++) if (channels[c].isCoded) channels[c].noise?.readGains(bits, layout);
    if (layout.halvings > 0 && !bits.readFlag()) return;
    for (let c = 0; c < channels.length; c++) if (channels[c].isCoded) channels[c].envelope.read(bits, layout);
  }

  private readLevels(bits: BitReader, table: HuffmanTable, count: number, levelBits: number): void {
    const { levels } = this;
    levels.fill(0, 0, count);
    let line = readRunLevels(bits, table, levels, 0, count);
    while (line < count) {
      const level = bits.read(levelBits);
      line = storeEscaped(bits, levels, line + bits.read(floorLog2(this.setup.frameSize)), count, level);
      line = readRunLevels(bits, table, levels, line, count);
    }
    if (bits.bitsLeft < 0) throw new CorruptDataError('WMA: a frame is cut short');
  }

  private scale({ envelope, noise, spectrum, lineCount }: Channel, layout: BlockLayout, decibels: number): void {
    const { levels } = this;
    const weights = envelope.weightsFor(layout);
    if (noise) return noise.render(layout, levels, weights, envelope.peak, decibels, spectrum);
    const { codedStart } = layout;
    const step = 10 ** (decibels / 20) / envelope.peak;
    for (let i = 0; i < codedStart; i++) spectrum[i] = 0;
    // Without noise coding, the envelope starts at the first coded line.
    for (let i = 0; i < lineCount; i++) spectrum[codedStart + i] = levels[i] * weights[i] * step;
    spectrum.fill(0, layout.codedEnd, layout.size);
  }

  private undoMidSide(size: number): void {
    const { channels } = this;
    for (let c = 0; c < 2; c++) {
      if (!channels[c].isCoded) channels[c].spectrum.fill(0, 0, size);
      channels[c].isCoded = true;
    }
    const left = channels[0].spectrum;
    const right = channels[1].spectrum;
    for (let i = 0; i < size; i++) {
      const mid = left[i];
      const side = right[i];
      left[i] = mid + side;
      right[i] = mid - side;
    }
  }
}
