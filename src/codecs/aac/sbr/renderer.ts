import { copySamples } from '../../../dsp/planes';
import { PsRenderer } from '../ps/renderer';
import type { SbrChannelData } from './channel-data';
import type { SbrData } from './data';
import { HfAdjuster } from './hf-adjuster';
import { HfGenerator, PREDICTOR_ROWS } from './hf-generator';
import { QmfAnalysis, QmfSynthesis, ROW, Subbands } from './qmf';

/** The last envelope may reach this far into the next frame. */
const OVERHANG_ROWS = 6;
const CORE_SUBBANDS = 32;

/** Extends one channel from the core's band to the full one. */
class BandExtender {
  /** The frame's rows and the overhang. */
  readonly output: Subbands;
  /** No subband from this one on has sound. */
  top = CORE_SUBBANDS;
  private readonly low: Subbands;
  private readonly analysis: QmfAnalysis;
  private readonly generator = new HfGenerator();
  private readonly adjuster = new HfAdjuster();
  /** The rows that the previous frame finished, with its own crossover and up to its own top. */
  private inheritedRows = 0;
  private previousEnd = CORE_SUBBANDS;

  constructor(private readonly rows: number) {
    this.output = new Subbands(rows + OVERHANG_ROWS);
    this.low = new Subbands(PREDICTOR_ROWS + rows + OVERHANG_ROWS);
    this.analysis = new QmfAnalysis(rows);
  }

  run(samples: Float32Array, sbr: SbrData | undefined, data: SbrChannelData | undefined): void {
    const { low, output, rows } = this;
    low.advance(rows);
    output.advance(rows);
    const start = sbr ? sbr.bands.start : CORE_SUBBANDS;
    const end = sbr ? sbr.bands.end : CORE_SUBBANDS;
    this.analysis.run(samples, low, PREDICTOR_ROWS + OVERHANG_ROWS, start);
    // The overhang came with the core's sound in subbands that may now belong to the high band.
    output.re.fill(0, this.inheritedRows * ROW, OVERHANG_ROWS * ROW);
    output.im.fill(0, this.inheritedRows * ROW, OVERHANG_ROWS * ROW);
    if (sbr && data) {
      this.generator.run(sbr.bands, data, low, output);
      this.adjuster.run(sbr, data, output, rows);
    }
    this.copyLowBand(this.inheritedRows, rows + OVERHANG_ROWS, start);
    this.top = Math.max(end, this.inheritedRows > 0 ? this.previousEnd : 0);
    this.previousEnd = end;
    this.inheritedRows = data ? 2 * data.grid.envelopes.last - rows : 0;
  }

  clear(): void {
    this.low.clear();
    this.analysis.clear();
    this.generator.clear();
    this.adjuster.clear();
    this.inheritedRows = 0;
  }

  private copyLowBand(from: number, to: number, subbands: number): void {
    const { re, im } = this.output;
    const { re: lowRe, im: lowIm } = this.low;
    for (let at = from * ROW; at < to * ROW; at += ROW) {
      copySamples(lowRe, at + PREDICTOR_ROWS * ROW, re, at, subbands);
      copySamples(lowIm, at + PREDICTOR_ROWS * ROW, im, at, subbands);
    }
  }
}

/** Spectral band replication, and parametric stereo after it, for one element. */
export class SbrRenderer {
  private readonly extenders: BandExtender[];
  private readonly syntheses: QmfSynthesis[];
  private readonly ps: PsRenderer | undefined;

  constructor(coreFrames: number, outputFrames: number, channels: number, hasPs: boolean) {
    const rows = coreFrames / CORE_SUBBANDS;
    this.extenders = Array.from({ length: channels }, () => new BandExtender(rows));
    this.syntheses = Array.from({ length: hasPs ? 2 : channels }, () => new QmfSynthesis(rows, outputFrames / rows));
    this.ps = hasPs ? new PsRenderer(rows) : undefined;
  }

  /** Works in place: each plane starts with a frame of the core. */
  render(data: SbrData | undefined, planes: Float32Array[]): void {
    const { extenders, syntheses, ps } = this;
    const sbr = data?.isFresh && data.isAnchored ? data : undefined;
    for (let i = 0; i < extenders.length; i++) extenders[i].run(planes[i], sbr, sbr?.channels[i]);
    if (ps && data?.ps?.isUsable) {
      ps.run(data.ps, extenders[0].output, extenders[0].top);
      syntheses[0].run(ps.left, planes[0]);
      syntheses[1].run(ps.right, planes[1]);
      return;
    }
    for (let i = 0; i < syntheses.length; i++) syntheses[i].run(extenders[ps ? 0 : i].output, planes[i]);
  }

  clear(): void {
    for (let i = 0; i < this.extenders.length; i++) this.extenders[i].clear();
    for (let i = 0; i < this.syntheses.length; i++) this.syntheses[i].clear();
    this.ps?.clear();
  }
}
