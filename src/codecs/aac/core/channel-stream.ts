import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import { buildCodeBook } from '../code-book';
import type { BandTables } from './bands';
import { dequantize, LAST_SPECTRUM_BOOK, SpectrumReader } from './spectral-data';
import { SCALEFACTOR_CODE } from './tables';
import { Tns } from './tns';
import { EIGHT_SHORT, MOST_GROUP_BANDS, WindowInfo } from './window-info';

/** The code book numbers that stand for no spectral data. */
export const ZERO_BOOK = 0,
  RESERVED_BOOK = 12,
  NOISE_BOOK = 13,
  OUT_OF_PHASE_BOOK = 14,
  IN_PHASE_BOOK = 15;

export const SCALEFACTOR_BOOK = buildCodeBook(SCALEFACTOR_CODE);

const UNIT_SCALEFACTOR = 100;
const NOISE_OFFSET = 90;
/** 2^(n/4) at index n + 256. */
const QUARTER_POWERS = Float64Array.from({ length: 512 }, (_, i) => 2 ** ((i - 256) / 4));

const quarterPower = (exponent: number): number => QUARTER_POWERS[256 + Math.max(-155, Math.min(155, exponent))];

/** The state of the generator for perceptual noise substitution, which all channels share. */
export type NoiseState = Int32Array;

/** The standard leaves the noise open. With FFmpeg's seed, whole files can be compared sample for sample. */
export const NOISE_SEED = 0x1f2e3d4c;

/** individual_channel_stream(): one channel's side information and spectrum. */
export class ChannelStream {
  readonly spectrum: Float32Array;
  /** By `group * usedBands + band`, like `gains`. */
  readonly books = new Uint8Array(MOST_GROUP_BANDS);
  /** The scale of the values, the size of the noise, or the intensity stereo factor. */
  readonly gains = new Float64Array(MOST_GROUP_BANDS);
  readonly tns = new Tns();
  /** The channel's own, or the one that its pair shares. */
  info: WindowInfo;
  private readonly ownInfo: WindowInfo;
  private readonly reader: SpectrumReader;
  private pulseCount = 0;
  private readonly pulsePlaces = new Int32Array(4);
  private readonly pulseSizes = new Int32Array(4);

  constructor(
    tables: BandTables,
    private readonly noise: NoiseState,
  ) {
    this.spectrum = new Float32Array(tables.frameLength);
    this.reader = new SpectrumReader(this.spectrum);
    this.info = this.ownInfo = new WindowInfo(tables);
  }

  read(bits: BitReader, commonInfo?: WindowInfo): void {
    const globalGain = bits.read(8);
    this.info = commonInfo ?? this.ownInfo;
    if (!commonInfo) this.info.read(bits);
    this.readSections(bits);
    this.readScalefactors(bits, globalGain);
    this.readPulses(bits);
    this.tns.read(bits, this.info);
    if (bits.readFlag()) throw new CorruptDataError('AAC: a frame uses gain control, which this profile lacks');
    this.readSpectrum(bits);
    this.addPulses();
  }

  private readSections(bits: BitReader): void {
    const { books } = this;
    const { groupCount, usedBands, sequence } = this.info;
    const width = sequence === EIGHT_SHORT ? 3 : 5;
    const escape = (1 << width) - 1;
    for (let group = 1, index = 0; group <= groupCount; group++) {
      while (index < group * usedBands) {
        const book = bits.read(4);
        let end = index;
        for (let step = escape; step === escape; end += step) step = bits.read(width);
        if (book === RESERVED_BOOK || end > group * usedBands || bits.bitsLeft < 0) {
          throw new CorruptDataError('AAC: the sections of a frame are invalid');
        }
        while (index < end) books[index++] = book;
      }
    }
  }

  private readScalefactors(bits: BitReader, globalGain: number): void {
    const { books, gains } = this;
    let scalefactor = globalGain;
    let noiseEnergy = globalGain - NOISE_OFFSET;
    let intensityPosition = 0;
    let isFirstNoise = true;
    for (let i = 0, count = this.info.groupCount * this.info.usedBands; i < count; i++) {
      const book = books[i];
      if (book === ZERO_BOOK) continue;
      if (book <= LAST_SPECTRUM_BOOK) {
        scalefactor += SCALEFACTOR_BOOK.read(bits);
        if (scalefactor >>> 8) throw new CorruptDataError('AAC: a scale factor is out of range');
        gains[i] = QUARTER_POWERS[256 + scalefactor - UNIT_SCALEFACTOR];
      } else if (book === NOISE_BOOK) {
        noiseEnergy += isFirstNoise ? bits.read(9) - 256 : SCALEFACTOR_BOOK.read(bits);
        isFirstNoise = false;
        gains[i] = quarterPower(noiseEnergy);
      } else {
        intensityPosition += SCALEFACTOR_BOOK.read(bits);
        gains[i] = quarterPower(-intensityPosition);
      }
    }
  }

  private readPulses(bits: BitReader): void {
    this.pulseCount = 0;
    if (!bits.readFlag()) return;
    const { sequence, bands } = this.info;
    const count = bits.read(2) + 1;
    let place = bands.edges[Math.min(bits.read(6), bands.count)];
    for (let i = 0; i < count; i++) {
      this.pulsePlaces[i] = place += bits.read(5);
      this.pulseSizes[i] = bits.read(4);
    }
    if (sequence === EIGHT_SHORT || place >= this.spectrum.length) {
      throw new CorruptDataError('AAC: a pulse is out of place');
    }
    this.pulseCount = count;
  }

  private readSpectrum(bits: BitReader): void {
    const { books, reader } = this;
    const { groupCount, groupEdges, usedBands, windowLength } = this.info;
    const { edges } = this.info.bands;
    this.spectrum.fill(0);
    for (let group = 0, index = 0; group < groupCount; group++) {
      for (let band = 0; band < usedBands; band++, index++) {
        const book = books[index];
        if (book === ZERO_BOOK || book > NOISE_BOOK) continue;
        reader.gain = this.gains[index];
        for (let window = groupEdges[group]; window < groupEdges[group + 1]; window += windowLength) {
          if (book === NOISE_BOOK) this.fillWithNoise(index, window + edges[band], window + edges[band + 1]);
          else reader.read(bits, book, window + edges[band], window + edges[band + 1]);
        }
      }
    }
  }

  private fillWithNoise(index: number, start: number, end: number): void {
    const { spectrum } = this;
    let state = this.noise[0];
    let energy = 0;
    for (let i = start; i < end; i++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      spectrum[i] = state;
      energy += spectrum[i] * spectrum[i];
    }
    this.noise[0] = state;
    const scale = this.gains[index] / Math.sqrt(energy);
    for (let i = start; i < end; i++) spectrum[i] *= scale;
  }

  /** Pulses are rare, so the quantised value is recovered here rather than kept for every line. */
  private addPulses(): void {
    const { bands, usedBands } = this.info;
    for (let i = 0, band = 0; i < this.pulseCount; i++) {
      const place = this.pulsePlaces[i];
      while (bands.edges[band + 1] <= place) band++;
      if (band >= usedBands || this.books[band] === ZERO_BOOK || this.books[band] > LAST_SPECTRUM_BOOK) continue;
      const level = this.spectrum[place] / this.gains[band];
      const magnitude = Math.round(Math.abs(level) ** 0.75) + this.pulseSizes[i];
      this.spectrum[place] = this.gains[band] * dequantize(level > 0 ? magnitude : -magnitude);
    }
  }
}
