import type { BitReader } from '../../../io/bit-reader';
import { CorruptDataError } from '../../../io/errors';
import type { HuffmanTable } from '../../../io/huffman';
import { buildCodeBook, type CodeRuns } from '../code-book';
import * as tables from './tables';

/** Four may be sent, and one more is added to reach the end of the frame. */
const MOST_ENVELOPES = 5;
export const MOST_BANDS = 34;
/** By iid_mode or icc_mode, modulo 3. */
const BAND_COUNTS = [10, 20, 34];
const PHASE_BAND_COUNTS = [5, 11, 17];

/** The books for differences by frequency and by time. */
type Books = HuffmanTable[];

const buildBooks = (...codes: CodeRuns[]): Books => codes.map((runs) => buildCodeBook(runs, 7));

function damaged(): never {
  throw new CorruptDataError('AAC: the stereo data of a frame is invalid');
}

/** One kind of stereo parameter, for each envelope and band. */
export class Parameter {
  /** By `envelope * MOST_BANDS + band`. */
  readonly values = new Int32Array(MOST_ENVELOPES * MOST_BANDS);
  isEnabled = false;
  /** An index into BAND_COUNTS. */
  resolution = 0;
  /** The last envelope that was sent, in this frame or an earlier one. */
  private readonly latest = new Int32Array(MOST_BANDS);

  constructor(readonly bandCounts: number[]) {}

  read(bits: BitReader, envelope: number, books: Books): void {
    const { latest } = this;
    const isByTime = bits.read(1);
    for (let band = 0, value = 0; band < this.bandCounts[this.resolution]; band++) {
      latest[band] = value = (isByTime ? latest[band] : value) + books[isByTime].read(bits);
    }
    this.hold(envelope);
  }

  /** Gives an envelope the latest values. */
  hold(envelope: number): void {
    if (!this.isEnabled) this.latest.fill(0);
    for (let band = 0; band < MOST_BANDS; band++) this.values[envelope * MOST_BANDS + band] = this.latest[band];
  }
}

/** ps_data(), ISO/IEC 14496-3 table 8.1. */
export class PsData {
  /** Inter-channel intensity difference, coherence, phase difference, and overall phase difference. */
  readonly iid = new Parameter(BAND_COUNTS);
  readonly icc = new Parameter(BAND_COUNTS);
  readonly ipd = new Parameter(PHASE_BAND_COUNTS);
  readonly opd = new Parameter(PHASE_BAND_COUNTS);
  /** The row after each envelope's last. */
  readonly envelopeEnds = new Int32Array(MOST_ENVELOPES);
  envelopeCount = 0;
  isFineIid = false;
  usesMixingB = false;
  uses34Bands = false;
  /** False until a header has come. */
  isUsable = false;
  private hasExtension = false;
  private readonly coarseIidBooks = buildBooks(tables.COARSE_IID_BY_FREQUENCY, tables.COARSE_IID_BY_TIME);
  private readonly fineIidBooks = buildBooks(tables.FINE_IID_BY_FREQUENCY, tables.FINE_IID_BY_TIME);
  private readonly iccBooks = buildBooks(tables.ICC_BY_FREQUENCY, tables.ICC_BY_TIME);
  private readonly ipdBooks = buildBooks(tables.IPD_BY_FREQUENCY, tables.IPD_BY_TIME);
  private readonly opdBooks = buildBooks(tables.OPD_BY_FREQUENCY, tables.OPD_BY_TIME);

  /** @param rows QMF samples in a frame. */
  constructor(private readonly rows: number) {}

  /** @param end The bit at which the payload ends. */
  read(bits: BitReader, end: number): void {
    const hasHeader = bits.readFlag();
    if (!hasHeader && !this.isUsable) return;
    this.isUsable = false;
    if (hasHeader) this.readHeader(bits);
    this.readBorders(bits);
    this.readEnvelopes(bits, this.iid, this.isFineIid ? this.fineIidBooks : this.coarseIidBooks);
    this.readEnvelopes(bits, this.icc, this.iccBooks);
    if (this.hasExtension) this.readExtension(bits);
    else this.ipd.isEnabled = this.opd.isEnabled = false;
    if (bits.position > end) damaged();
    this.complete();
    this.isUsable = true;
  }

  private readHeader(bits: BitReader): void {
    const { iid, icc } = this;
    iid.isEnabled = bits.readFlag();
    if (iid.isEnabled) this.isFineIid = readMode(bits, iid);
    icc.isEnabled = bits.readFlag();
    if (icc.isEnabled) this.usesMixingB = readMode(bits, icc);
    this.hasExtension = bits.readFlag();
    this.ipd.resolution = this.opd.resolution = iid.resolution;
    if (iid.isEnabled || icc.isEnabled) {
      this.uses34Bands = (iid.isEnabled && iid.resolution === 2) || (icc.isEnabled && icc.resolution === 2);
    }
  }

  private readBorders(bits: BitReader): void {
    const { envelopeEnds, rows } = this;
    const hasOwnBorders = bits.readFlag();
    const countIndex = bits.read(2);
    const count = hasOwnBorders ? countIndex + 1 : (1 << countIndex) >> 1;
    for (let i = 0; i < count; i++) {
      envelopeEnds[i] = hasOwnBorders ? Math.min(rows, bits.read(5) + 1) : Math.floor(((i + 1) * rows) / count);
      if (i > 0 && envelopeEnds[i] < envelopeEnds[i - 1]) damaged();
    }
    this.envelopeCount = count;
  }

  private readEnvelopes(bits: BitReader, parameter: Parameter, books: Books): void {
    for (let envelope = 0; envelope < this.envelopeCount; envelope++) {
      if (parameter.isEnabled) parameter.read(bits, envelope, books);
      else parameter.hold(envelope);
    }
  }

  private readExtension(bits: BitReader): void {
    const { ipd, opd } = this;
    let count = bits.read(4);
    if (count === 15) count += bits.read(8);
    const end = bits.position + 8 * count;
    if (count > 0 && bits.read(2) === 0) {
      ipd.isEnabled = opd.isEnabled = bits.readFlag();
      for (let envelope = 0; ipd.isEnabled && envelope < this.envelopeCount; envelope++) {
        ipd.read(bits, envelope, this.ipdBooks);
        opd.read(bits, envelope, this.opdBooks);
      }
    }
    if (bits.position > end) damaged();
    bits.position = end;
  }

  /** The latest values last until the end of the frame. */
  private complete(): void {
    const count = this.envelopeCount;
    this.iid.hold(count);
    this.icc.hold(count);
    this.ipd.hold(count);
    this.opd.hold(count);
    if (count === 0 || this.envelopeEnds[count - 1] < this.rows) this.envelopeEnds[this.envelopeCount++] = this.rows;
  }
}

/** Returns whether the mode is one of the upper three. */
function readMode(bits: BitReader, parameter: Parameter): boolean {
  const mode = bits.read(3);
  if (mode > 5) damaged();
  parameter.resolution = mode % 3;
  return mode >= 3;
}
