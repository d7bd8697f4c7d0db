import { Dct4 } from '../../../dsp/dct4';
import { overlapFolded, unfoldFlat } from '../../../dsp/imdct';
import { copySamples } from '../../../dsp/planes';
import { kbdWindow, sineWindow } from '../../../dsp/windows';
import { EIGHT_SHORT, LONG_START, LONG_STOP, type WindowInfo } from './window-info';

/** The format's samples are 16-bit values. */
export const FULL_SCALE = 32768;

/** What one channel's frame leaves for the next. */
export class Overlap {
  /** The part that fades out, in the form of the first half of a long DCT-IV. */
  readonly tail: Float32Array;
  shape = 0;
  endsShort = false;

  constructor(frameLength: number) {
    this.tail = new Float32Array(frameLength >> 1);
  }

  clear(): void {
    this.tail.fill(0);
    this.shape = 0;
    this.endsShort = false;
  }
}

/** From spectra to samples, for any number of channels (ISO/IEC 14496-3 section 4.6.11). */
export class FilterBank {
  private static readonly shared = new Map<number, FilterBank>();
  private readonly longDct: Dct4;
  private readonly shortDct: Dct4;
  /** By window_shape. */
  private readonly longSlopes: Float32Array[];
  private readonly shortSlopes: Float32Array[];
  private readonly folded: Float32Array;
  private readonly firstHalf: Float32Array;
  /** Eight short windows reach well into the next frame. */
  private readonly shortOutput: Float32Array;

  private constructor(private readonly length: number) {
    const short = length >> 3;
    this.longDct = new Dct4(length, 1 / (length * FULL_SCALE));
    this.shortDct = new Dct4(short, 1 / (short * FULL_SCALE));
    this.longSlopes = [sineWindow(length), kbdWindow(length, 4)];
    this.shortSlopes = [sineWindow(short), kbdWindow(short, 6)];
    this.folded = new Float32Array(length);
    this.firstHalf = this.folded.subarray(0, length >> 1);
    this.shortOutput = new Float32Array(2 * length);
  }

  /** It holds only tables and scratch space, so one serves every decoder, and a track change builds nothing. */
  static of(length: number): FilterBank {
    const bank = FilterBank.shared.get(length) ?? new FilterBank(length);
    FilterBank.shared.set(length, bank);
    return bank;
  }

  synthesize(spectrum: Float32Array, info: WindowInfo, overlap: Overlap, out: Float32Array): void {
    if (info.sequence === EIGHT_SHORT) this.synthesizeShort(spectrum, info.shape, overlap, out);
    else this.synthesizeLong(spectrum, info.sequence === LONG_STOP, overlap, out);
    overlap.shape = info.shape;
    overlap.endsShort = info.sequence === EIGHT_SHORT || info.sequence === LONG_START;
  }

  private synthesizeLong(spectrum: Float32Array, startsShort: boolean, overlap: Overlap, out: Float32Array): void {
    const { folded, length } = this;
    const half = length >> 1;
    // Where the two frames disagree about the slope between them, the short one does less harm.
    const slope = (startsShort || overlap.endsShort ? this.shortSlopes : this.longSlopes)[overlap.shape];
    const flat = (length - slope.length) >> 1;
    const { tail } = overlap;
    this.longDct.transform(spectrum, 0, folded, 0);
    overlapFolded(tail, 0, folded, length, slope, out, flat);
    unfoldFlat(tail, half - 1, out, 0, flat);
    unfoldFlat(folded, half + flat - 1, out, length - flat, flat);
    tail.set(this.firstHalf);
  }

  private synthesizeShort(spectrum: Float32Array, shape: number, overlap: Overlap, out: Float32Array): void {
    const { folded, length, shortOutput } = this;
    const { tail } = overlap;
    const half = length >> 1;
    const short = length >> 3;
    const flat = (length - short) >> 1;
    for (let start = 0; start < length; start += short) this.shortDct.transform(spectrum, start, folded, start);
    overlapFolded(tail, 0, folded, short, this.shortSlopes[overlap.shape], shortOutput, flat);
    for (let start = short; start < length; start += short) {
      overlapFolded(folded, start - short, folded, start + short, this.shortSlopes[shape], shortOutput, flat + start);
    }
    unfoldFlat(tail, half - 1, out, 0, flat);
    copySamples(shortOutput, flat, out, flat, length - flat);
    copySamples(folded, length - short, tail, 0, short >> 1);
    unfoldFlat(shortOutput, length + flat - 1, tail, short >> 1, flat);
  }
}
