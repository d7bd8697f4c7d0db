import { sumAndDifference } from '../../dsp/planes';
import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import type { HuffmanTable } from '../../io/huffman';
import type { CodecConfig } from '../decoder';
import { floorLog2, NEPERS_PER_DECIBEL, type WmaSetup } from './config';
import { Envelope } from './envelope';
import { type BlockLayout, coefficientBookPair, firstCodedLine, noiseThreshold } from './layout';
import { NoiseBands, NoiseSource } from './noise';
import { readRunLevels, runLevelTable, storeEscaped, WeightedLines } from './run-level';
import { COEFFICIENT_BOOKS } from './tables';

interface Channel {
  isCoded: boolean;
  lineCount: number;
  envelope: Envelope;
  noise: NoiseBands | undefined;
  spectrum: Float32Array;
  /** A view of the spectrum from its first coded line or, with noise coding, the bare levels. */
  lines: WeightedLines;
}

const builtTables: HuffmanTable[] = [];

/** The books are large and a stream uses two of six, so each is built when it is first needed. */
function coefficientTable(book: number): HuffmanTable {
  return (builtTables[book] ??= runLevelTable(COEFFICIENT_BOOKS[book]));
}

function makeChannel(setup: WmaSetup, noiseSource: NoiseSource | undefined): Channel {
  const spectrum = new Float32Array(setup.frameSize);
  const values = noiseSource ? new Float32Array(setup.frameSize) : spectrum.subarray(firstCodedLine(setup));
  return {
    isCoded: false,
    lineCount: 0,
    envelope: new Envelope(setup),
    noise: noiseSource && new NoiseBands(noiseSource, setup.hasLspEnvelope ? 0.04 : 0.02),
    spectrum,
    lines: new WeightedLines(values, new Float32Array(setup.frameSize).fill(1)),
  };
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
  private isMidSide = false;

  constructor(config: CodecConfig<WmaSetup>) {
    const { setup } = config;
    const firstBook = 2 * coefficientBookPair(config);
    const noiseSource = noiseThreshold(config) === undefined ? undefined : new NoiseSource();
    this.setup = setup;
    this.tables = Array.from({ length: config.channels }, (_, c) => coefficientTable(firstBook + c));
    this.noiseSource = noiseSource;
    this.channels = Array.from({ length: config.channels }, () => makeChannel(setup, noiseSource));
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
      if (channels[c].isCoded)
        this.readSpectrum(bits, channels[c], this.tables[this.isMidSide ? c : 0], layout, decibels);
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

  private readSpectrum(
    bits: BitReader,
    channel: Channel,
    table: HuffmanTable,
    layout: BlockLayout,
    decibels: number,
  ): void {
    const { envelope, noise, spectrum, lines, lineCount } = channel;
    if (noise) lines.values.fill(0, 0, lineCount);
    else {
      spectrum.fill(0, 0, layout.size);
      // Without noise coding, the envelope starts at the first coded line.
      lines.weights = envelope.weightsFor(layout);
      lines.step = Math.exp(decibels * NEPERS_PER_DECIBEL) / envelope.peak;
    }
    let line = 0;
    while ((line = readRunLevels(bits, table, lines, line, lineCount)) < lineCount) {
      const level = bits.read(escapedLevelBits(decibels));
      line = storeEscaped(bits, lines, line + bits.read(floorLog2(this.setup.frameSize)), lineCount, level);
    }
    if (bits.bitsLeft < 0) throw new CorruptDataError('WMA: a frame is cut short');
    noise?.render(layout, lines.values, envelope, decibels, spectrum);
  }

  private undoMidSide(size: number): void {
    const { channels } = this;
    for (let c = 0; c < 2; c++) {
      if (!channels[c].isCoded) channels[c].spectrum.fill(0, 0, size);
      channels[c].isCoded = true;
    }
    sumAndDifference(channels[0].spectrum, channels[1].spectrum, 0, size);
  }
}
