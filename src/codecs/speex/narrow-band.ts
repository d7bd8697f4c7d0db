import type { BitReader } from '../../io/bit-reader';
import { Band, SUBFRAMES } from './band';
import { readShapes } from './code-book';
import { NARROW_FRAME, NARROW_SUBFRAME } from './config';
import { Enhancer, REACH, SPAN } from './enhancer';
import { Envelope } from './envelope';
import type { NarrowMode } from './modes';
import { Vocoder } from './vocoder';

const SHORTEST_PERIOD = 17;
const PERIOD_BITS = 7;
const LONGEST_PERIOD = SHORTEST_PERIOD + 2 ** PERIOD_BITS - 1;
/** As far as the enhancer looks back. */
const HISTORY = NARROW_SUBFRAME + 2 * LONGEST_PERIOD + 2 * REACH;
const LARGEST_PREDICTION = 32000;
const STARTS_PAUSE = 15;
const FRAME_GAINS = new Float64Array(32).map((_, code) => Math.exp(code / 3.5));
/** Second-order high-pass filters, for narrowband alone and under a high band: b0 (also b2), b1, a1, a2. */
const RUMBLE_FILTERS = [
  Float64Array.of(0.96446, -1.92879, -1.92683, 0.93071),
  Float64Array.of(0.98645, -1.97277, -1.97226, 0.97332),
];

/** The CELP decoder for the lowest 4 kHz: the Speex manual, chapter 9. Its output lags by a subframe. */
export class NarrowBand extends Band {
  /** Whether the encoder has announced that it will send nothing for a while. */
  isPausing = false;
  private readonly envelope = new Envelope({ order: 10, first: 0.25, spacing: 0.25, margin: 0.002 });
  private readonly enhancer = new Enhancer();
  private readonly vocoder = new Vocoder();
  private readonly excitation = new Float64Array(HISTORY + NARROW_FRAME + 2 * REACH);
  private readonly taps = new Float64Array(3);
  private readonly shapes = new Float64Array(NARROW_SUBFRAME);
  private readonly rumbleFilter: Float64Array;
  private readonly rumbleMemory = new Float64Array(2);
  private framePeriod = 0;
  private frameGainCode = 0;

  constructor(hasHighBand: boolean) {
    super(NARROW_FRAME);
    this.rumbleFilter = RUMBLE_FILTERS[Number(hasHighBand)];
  }

  decode(bits: BitReader, mode: NarrowMode): void {
    const { excitation, envelope, output } = this;
    this.readFrameSettings(bits, mode);
    excitation.copyWithin(0, NARROW_FRAME);
    this.enhancer.startFrame();
    for (let subframe = 0; subframe < SUBFRAMES; subframe++) this.readExcitation(bits, mode, subframe);

    const delayed = HISTORY - NARROW_SUBFRAME;
    for (let i = 0; i < NARROW_FRAME; i++) output[i] = excitation[delayed + i];
    if (mode.enhancement > 0) {
      for (let at = 0; at < NARROW_FRAME; at += SPAN) this.enhancer.run(mode, excitation, delayed + at, output, at);
    }
    for (let subframe = 0; subframe < SUBFRAMES; subframe++) {
      envelope.filter(output, subframe * NARROW_SUBFRAME, (subframe + 1) * NARROW_SUBFRAME);
      envelope.moveTo(subframe);
      this.edgeResponses[subframe] = envelope.responses[1];
    }
    this.removeRumble();
  }

  /** For a frame of which nothing was sent. */
  fillPause(): void {
    const { excitation, output } = this;
    excitation.copyWithin(0, NARROW_FRAME);
    // The first samples are now zero, which makes the noise fade through a long pause.
    this.measureLevels();
    this.fillWithComfortNoise(excitation, HISTORY, HISTORY + NARROW_FRAME);
    this.measureLevels();
    for (let i = 0; i < NARROW_FRAME; i++) output[i] = excitation[HISTORY + i];
    this.envelope.filterBlurred(output);
    this.envelope.interrupt();
    this.innovation.fill(0);
  }

  override reset(): void {
    super.reset();
    this.isPausing = false;
    this.envelope.reset();
    this.vocoder.reset();
    this.excitation.fill(0);
    this.rumbleMemory.fill(0);
  }

  private measureLevels(): void {
    for (let subframe = 0, start = HISTORY; subframe < SUBFRAMES; subframe++, start += NARROW_SUBFRAME) {
      this.measureLevel(subframe, this.excitation, start, start + NARROW_SUBFRAME);
    }
  }

  private readFrameSettings(bits: BitReader, mode: NarrowMode): void {
    this.envelope.read(bits, mode.lspStages);
    if (mode.hasFramePitch) this.framePeriod = SHORTEST_PERIOD + bits.read(PERIOD_BITS);
    if (!mode.pitchGains) {
      this.taps[0] = this.taps[2] = 0;
      this.taps[1] = bits.read(4) / 15;
      if (mode.shapes) this.taps[1] = Math.min(this.taps[1], 0.99);
    }
    this.frameGainCode = bits.read(5);
    this.isPausing = !mode.shapes && bits.read(4) === STARTS_PAUSE;
  }

  private readExcitation(bits: BitReader, mode: NarrowMode, subframe: number): void {
    const { excitation, innovation, taps } = this;
    const at = subframe * NARROW_SUBFRAME;
    const start = HISTORY + at;
    const period = mode.hasFramePitch ? this.framePeriod : SHORTEST_PERIOD + bits.read(PERIOD_BITS);
    if (mode.pitchGains) {
      const first = taps.length * bits.read(mode.pitchGains.indexBits);
      for (let tap = 0; tap < taps.length; tap++) taps[tap] = mode.pitchGains.values[first + tap];
    }
    this.readInnovation(bits, mode, at);
    if (mode.shapes) {
      this.enhancer.notePitch(period, taps);
      if (mode.pitchGains) this.predictWithThreeTaps(start, period);
      else for (let i = start; i < start + NARROW_SUBFRAME; i++) excitation[i] = taps[1] * excitation[i - period];
      for (let i = 0; i < NARROW_SUBFRAME; i++) {
        const prediction = Math.max(-LARGEST_PREDICTION, Math.min(LARGEST_PREDICTION, excitation[start + i]));
        excitation[start + i] = prediction + innovation[at + i];
      }
    } else {
      this.vocoder.tune(period, taps[1], FRAME_GAINS[this.frameGainCode]);
      this.vocoder.excite(innovation, at, excitation, start);
    }
    this.measureLevel(subframe, excitation, start, start + NARROW_SUBFRAME);
  }

  private readInnovation(bits: BitReader, mode: NarrowMode, at: number): void {
    const { innovation, shapes } = this;
    const gainBits = 31 - Math.clz32(mode.subframeGains.length);
    const gain = FRAME_GAINS[this.frameGainCode] * mode.subframeGains[bits.read(gainBits)];
    if (mode.shapes) readShapes(bits, mode.shapes, false, shapes);
    else this.fillWithNoise(shapes, 0, NARROW_SUBFRAME);
    for (let i = 0; i < NARROW_SUBFRAME; i++) innovation[at + i] = gain * shapes[i];
    if (!mode.shapes || mode.refinement === 0) return;
    readShapes(bits, mode.shapes, false, shapes);
    for (let i = 0; i < NARROW_SUBFRAME; i++) innovation[at + i] += gain * mode.refinement * shapes[i];
  }

  /** A tap that would land inside this subframe reads a period earlier, and gives nothing if that is inside too. */
  private predictWithThreeTaps(start: number, period: number): void {
    const { excitation, taps } = this;
    for (let i = start; i < start + NARROW_SUBFRAME; i++) {
      let sum = 0;
      for (let tap = 0; tap < 3; tap++) {
        let source = i - period + 1 - tap;
        if (source >= start) source -= period;
        if (source < start) sum += taps[tap] * excitation[source];
      }
      excitation[i] = sum;
    }
  }

  // prettier-ignore
  private removeRumble(): void {
    const { output, rumbleFilter, rumbleMemory } = this;
    const b0 = rumbleFilter[0], b1 = rumbleFilter[1], a1 = rumbleFilter[2], a2 = rumbleFilter[3];
    let near = rumbleMemory[0], far = rumbleMemory[1];
    for (let i = 0; i < NARROW_FRAME; i++) {
      const x = output[i];
      const y = b0 * x + near;
      near = far + b1 * x - a1 * y;
      far = b0 * x - a2 * y;
      output[i] = y;
    }
    rumbleMemory[0] = near;
    rumbleMemory[1] = far;
  }
}
