import type { BitReader } from '../../io/bit-reader';
import { Band, SUBFRAMES } from './band';
import { BandJoiner } from './band-joiner';
import { readShapes } from './code-book';
import { NARROW_FRAME } from './config';
import { Envelope } from './envelope';
import { HIGH_LSP, type HighMode } from './modes';

const MIRROR_GAINS = new Float64Array(32).map((_, code) => Math.exp((code - 10) / 8));
const SHAPE_GAINS = new Float64Array(16).map((_, code) => Math.exp(code / 3.7 - 0.15556));
/** Far below hearing. It keeps a ringing filter from decaying into numbers that are slow to compute with. */
const FLOOR = 1e-15;

/** An octave on top of the band below: the Speex manual, chapter 10. Its `output` holds both. */
export class HighBand extends Band {
  private readonly envelope = new Envelope({ order: 8, first: 0.75, spacing: 0.3125, margin: 0.05 });
  private readonly joiner: BandJoiner;
  private readonly samples: Float64Array;
  /** The latest subframe's. It is heard a subframe late, in step with the narrow band. */
  private readonly excitation: Float64Array;
  private readonly refinement: Float64Array;
  private readonly mirrorWeight: number;
  private readonly shapeWeight: number;

  constructor(private readonly below: Band) {
    const { length } = below.output;
    super(2 * length);
    this.joiner = new BandJoiner(length);
    this.samples = new Float64Array(length);
    this.excitation = new Float64Array(length / SUBFRAMES);
    this.refinement = new Float64Array(length / SUBFRAMES);
    this.mirrorWeight = length === NARROW_FRAME ? 0.9 : 0.7;
    this.shapeWeight = length === NARROW_FRAME ? 1 : Math.SQRT2;
  }

  decode(bits: BitReader, mode: HighMode): void {
    const { envelope, samples, excitation, innovation } = this;
    const { length } = excitation;
    envelope.read(bits, HIGH_LSP);
    for (let subframe = 0, start = 0; subframe < SUBFRAMES; subframe++, start += length) {
      samples.set(excitation, start);
      envelope.filter(samples, start, start + length);
      envelope.moveTo(subframe);
      // The band is mirrored, so its top is the filter's 0 Hz.
      this.edgeResponses[subframe] = envelope.responses[0];
      this.readExcitation(bits, mode, subframe);
      this.measureLevel(subframe, excitation, 0, length);
      for (let i = 0; i < length; i++) innovation[2 * (start + i)] = excitation[i];
    }
    this.joiner.join(this.below.output, samples, this.output);
  }

  /** For a frame of which nothing was sent. */
  fillPause(hasComfortNoise: boolean): void {
    const { samples } = this;
    if (hasComfortNoise) this.fillWithComfortNoise(samples, 0, samples.length);
    else samples.fill(FLOOR);
    this.innovation.fill(0);
    this.envelope.filter(samples, 0, samples.length);
    this.envelope.interrupt();
    this.joiner.join(this.below.output, samples, this.output);
  }

  override reset(): void {
    super.reset();
    this.envelope.reset();
    this.joiner.reset();
    this.excitation.fill(0);
    this.levels.fill(0);
  }

  private readExcitation(bits: BitReader, mode: HighMode, subframe: number): void {
    const { below, excitation, refinement } = this;
    const { length } = excitation;
    // Gains are relative to the one that makes the two envelopes meet at their shared edge.
    const match = (this.envelope.responses[1] + 0.01) / Math.max(FLOOR, below.edgeResponses[subframe] + 0.01);
    if (!mode.shapes) {
      let gain = match * this.mirrorWeight * MIRROR_GAINS[bits.read(5)];
      for (let i = 0; i < length; i++, gain = -gain) excitation[i] = gain * below.innovation[subframe * length + i];
      return;
    }
    const gain = match * this.shapeWeight * SHAPE_GAINS[bits.read(4)] * below.levels[subframe];
    readShapes(bits, mode.shapes, mode.hasSigns, excitation);
    if (mode.refinement > 0) readShapes(bits, mode.shapes, mode.hasSigns, refinement);
    for (let i = 0; i < length; i++) excitation[i] = gain * (excitation[i] + mode.refinement * refinement[i]);
  }
}
