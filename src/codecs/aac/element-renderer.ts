import { allocatePlanes } from '../../dsp/planes';
import type { AacSetup } from './config';
import { type FilterBank, Overlap } from './core/filter-bank';
import type { Element } from './element';
import { SbrRenderer } from './sbr/renderer';

/** Turns one element's spectra into samples, and keeps what that needs from block to block. */
export class ElementRenderer {
  /** One for each channel, and two for a channel with parametric stereo. */
  readonly planes: Float32Array[];
  private readonly overlaps: Overlap[];
  private readonly hasPs: boolean;
  private sbr: SbrRenderer | undefined;

  constructor(
    readonly element: Element,
    private readonly setup: AacSetup,
    private readonly filterBank: FilterBank,
  ) {
    this.hasPs = setup.hasPs === true && element.streams.length === 1 && !element.coupling;
    this.planes = allocatePlanes(this.hasPs ? 2 : element.streams.length, setup.blockFrames);
    this.overlaps = element.streams.map(() => new Overlap(setup.frameLength));
    if (setup.hasSbr) this.sbr = this.createSbr();
  }

  /** @param hasSbr For the whole stream: an element without SBR data of its own needs the same delay and rate. */
  render(hasSbr: boolean): void {
    const { streams, sbr } = this.element;
    for (let i = 0; i < streams.length; i++) {
      this.filterBank.synthesize(streams[i].spectrum, streams[i].info, this.overlaps[i], this.planes[i]);
    }
    if (!hasSbr) return;
    this.sbr ??= this.createSbr();
    this.sbr.render(sbr, this.planes);
  }

  clear(): void {
    for (let i = 0; i < this.overlaps.length; i++) this.overlaps[i].clear();
    this.sbr?.clear();
  }

  private createSbr(): SbrRenderer {
    return new SbrRenderer(this.setup.frameLength, this.setup.blockFrames, this.element.streams.length, this.hasPs);
  }
}
