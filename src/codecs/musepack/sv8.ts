import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { bookOf, centredDigits } from './book';
import { readBelow, readMask } from './combinations';
import type { MusepackSetup } from './config';
import { BAND_SAMPLES, CELLS, type FrameReader, levelsOf, NOISE, readPacked, SideInfo } from './frame';
import * as books from './sv8-books';

const BAND_COUNT_STEP = bookOf(books.BAND_COUNT_STEP);
const RESOLUTION_STEPS = books.RESOLUTION_STEPS.map(bookOf);
const SCALE_REPEATS = books.SCALE_REPEATS.map(bookOf);
const STEP_WITHIN_FRAME = bookOf(books.SCALE_STEP_WITHIN_FRAME);
const STEP_BETWEEN_FRAMES = bookOf(books.SCALE_STEP_BETWEEN_FRAMES);
const PULSE_COUNT = bookOf(books.PULSE_COUNT);
const TRIPLES = books.TRIPLES.map(bookOf);
const PAIRS = books.PAIRS.map(bookOf);
const SINGLES = books.SINGLES.map(bookOf);
const TOP_BYTE = bookOf(books.TOP_BYTE);

const TRIPLE_DIGITS = centredDigits(5, 3);
const PAIR_DIGITS = [centredDigits(7, 2), centredDigits(9, 2)];
/** By resolution: the running loudness above which the second of two books is used. */
const LOUDNESS_THRESHOLDS = [0, 0, 3, 0, 0, 1, 3, 4, 8];
const RESOLUTION_VALUES = 17;
const BAND_COUNTS = 33;
const PULSE_SPAN = 18;
const LOWEST_SCALE_FACTOR = -6;
const UNCHANGED_SCALE = 31;
const WITHIN_FRAME_ESCAPE = 31;
const BETWEEN_FRAMES_ESCAPE = 64;

export class Sv8Reader implements FrameReader {
  readonly side = new SideInfo();
  private isKeyFrame = true;
  /** Whether a cell has had a scale factor since the key frame. */
  private readonly hasScaleFactor = new Uint8Array(CELLS);

  constructor(private readonly setup: MusepackSetup) {}

  startPacket(): void {
    this.isKeyFrame = true;
    this.hasScaleFactor.fill(0);
  }

  readSideInfo(bits: BitReader): void {
    const { side, setup } = this;
    const bands = this.isKeyFrame
      ? readBelow(bits, setup.bands + 2)
      : (side.usedCells / 2 + BAND_COUNT_STEP.read(bits)) % BAND_COUNTS;
    if (2 * bands > CELLS) throw new CorruptDataError('Musepack: a frame claims too many bands');
    this.isKeyFrame = false;
    side.usedCells = 2 * bands;
    this.readResolutions(bits, bands);
    if (setup.hasMidSide) this.readMidSide(bits, bands);
    this.readRepeats(bits);
    for (let cell = 0; cell < side.usedCells; cell++) {
      if (side.resolutions[cell] !== 0) this.readScaleFactors(bits, cell);
    }
  }

  readSamples(bits: BitReader, resolution: number, samples: Int32Array): void {
    if (resolution === 1) this.readPulses(bits, samples);
    else if (resolution === 2) this.readTriples(bits, samples);
    else if (resolution <= 4) readPacked(bits, PAIRS[resolution - 3], PAIR_DIGITS[resolution - 3], 2, samples);
    else if (resolution <= 8) this.readSingles(bits, resolution, samples);
    else this.readWide(bits, resolution, samples);
  }

  checkEnd(bits: BitReader, framesRead: number): void {
    // The last block of a file that was cut may hold more frames than are played, so only full ones must be used up.
    if (bits.bitsLeft < 0 || (framesRead === this.setup.blockFrames && bits.bitsLeft >= 8)) {
      throw new CorruptDataError('Musepack: the frames of a block do not have its stated length');
    }
  }

  /** From the top band down. */
  private readResolutions(bits: BitReader, bands: number): void {
    const { resolutions } = this.side;
    for (let band = bands - 1; band >= 0; band--) {
      for (let cell = 2 * band; cell < 2 * band + 2; cell++) {
        const above = band === bands - 1 ? 0 : resolutions[cell + 2];
        const step = RESOLUTION_STEPS[above > 2 ? 1 : 0].read(bits);
        resolutions[cell] = ((above + step - NOISE) % RESOLUTION_VALUES) + NOISE;
      }
    }
  }

  private readMidSide(bits: BitReader, bands: number): void {
    const { resolutions, isMidSide } = this.side;
    let sounding = 0;
    for (let band = 0; band < bands; band++) {
      if (resolutions[2 * band] | resolutions[2 * band + 1]) sounding++;
    }
    const mask = readMask(bits, sounding, readBelow(bits, sounding + 1));
    for (let band = 0; band < bands; band++) {
      if (resolutions[2 * band] | resolutions[2 * band + 1]) isMidSide[band] = (mask >> --sounding) & 1;
    }
  }

  private readRepeats(bits: BitReader): void {
    const { resolutions, repeats, usedCells } = this.side;
    for (let cell = 0; cell < usedCells; cell += 2) {
      if (resolutions[cell] !== 0 && resolutions[cell + 1] !== 0) {
        const both = SCALE_REPEATS[1].read(bits);
        repeats[cell] = both >> 2;
        repeats[cell + 1] = both & 3;
      } else if (resolutions[cell] | resolutions[cell + 1]) {
        repeats[cell] = repeats[cell + 1] = SCALE_REPEATS[0].read(bits);
      }
    }
  }

  /** Counted from the lowest, factors are seven bits that wrap around. */
  private readScaleFactors(bits: BitReader, cell: number): void {
    const { scaleFactors, repeats } = this.side;
    let code = scaleFactors[2][cell] - LOWEST_SCALE_FACTOR;
    for (let third = 0; third < 3; third++) {
      if (!this.hasScaleFactor[cell]) code = bits.read(7);
      else if ((repeats[cell] & (4 >> third)) === 0) code += this.readScaleStep(bits, third);
      this.hasScaleFactor[cell] = 1;
      scaleFactors[third][cell] = (code & 127) + LOWEST_SCALE_FACTOR;
    }
  }

  private readScaleStep(bits: BitReader, third: number): number {
    const symbol = (third === 0 ? STEP_BETWEEN_FRAMES : STEP_WITHIN_FRAME).read(bits);
    const isEscape = symbol === (third === 0 ? BETWEEN_FRAMES_ESCAPE : WITHIN_FRAME_ESCAPE);
    return (isEscape ? 64 + bits.read(6) : symbol) - UNCHANGED_SCALE;
  }

  private readPulses(bits: BitReader, samples: Int32Array): void {
    for (let start = 0; start < BAND_SAMPLES; start += PULSE_SPAN) {
      const pulses = PULSE_COUNT.read(bits);
      const mask = readMask(bits, PULSE_SPAN, pulses);
      let signs = bits.window();
      bits.skip(pulses);
      for (let i = 0; i < PULSE_SPAN; i++) {
        const isPulse = (mask >> (PULSE_SPAN - 1 - i)) & 1;
        samples[start + i] = (2 * (signs >>> 31) - 1) & -isPulse;
        signs <<= isPulse;
      }
    }
  }

  private readTriples(bits: BitReader, samples: Int32Array): void {
    const threshold = LOUDNESS_THRESHOLDS[2];
    for (let i = 0, loudness = 2 * threshold; i < BAND_SAMPLES; i += 3) {
      const first = 3 * TRIPLES[(threshold - loudness) >>> 31].read(bits);
      loudness >>= 1;
      for (let digit = 0; digit < 3; digit++) loudness += Math.abs((samples[i + digit] = TRIPLE_DIGITS[first + digit]));
    }
  }

  private readSingles(bits: BitReader, resolution: number, samples: Int32Array): void {
    const threshold = LOUDNESS_THRESHOLDS[resolution];
    const quietBook = 2 * (resolution - 5);
    for (let i = 0, loudness = 2 * threshold; i < BAND_SAMPLES; i++) {
      const sample = SINGLES[quietBook + ((threshold - loudness) >>> 31)].read(bits);
      samples[i] = sample;
      loudness = (loudness >> 1) + Math.abs(sample);
    }
  }

  private readWide(bits: BitReader, resolution: number, samples: Int32Array): void {
    const lowBits = resolution - 9;
    const middle = levelsOf(resolution) >> 1;
    for (let i = 0; i < BAND_SAMPLES; i++) {
      samples[i] = ((TOP_BYTE.read(bits) << lowBits) | bits.read(lowBits)) - middle;
    }
  }
}
