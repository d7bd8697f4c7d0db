import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import { BlockReader } from './block-reader';
import type { AacSetup } from './config';
import { AFTER_SYNTHESIS, AFTER_TNS, BEFORE_TNS } from './core/coupling';
import { FilterBank } from './core/filter-bank';
import { ElementRenderer } from './element-renderer';

class AacDecoder extends BlockDecoder {
  private readonly setup: AacSetup;
  private readonly reader: BlockReader;
  private readonly filterBank: FilterBank;
  private readonly renderers: ElementRenderer[];
  private readonly couplingRenderers: ElementRenderer[] = [];
  private readonly silence: Float32Array;
  /** Also turns true when SBR appears undeclared. It then runs downsampled, since the rate is settled. */
  private hasSbr: boolean;

  constructor({ setup, channels }: CodecConfig<AacSetup>, { verify }: DecoderOptions) {
    super(channels, 0);
    this.setup = setup;
    this.hasSbr = setup.hasSbr === true;
    this.reader = new BlockReader(setup, verify);
    this.filterBank = FilterBank.of(setup.frameLength);
    this.renderers = this.reader.elements.map((element) => new ElementRenderer(element, setup, this.filterBank));
    this.silence = new Float32Array(setup.blockFrames);
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { renderers, block } = this;
    if (!this.reader.read(packet, index)) return 0;
    for (let i = 0; i < renderers.length; i++) this.hasSbr ||= renderers[i].element.sbr !== undefined;
    this.renderCouplings();
    block.fill(this.silence);
    for (let i = 0; i < renderers.length; i++) {
      if (renderers[i].element.isPresent) this.renderElement(renderers[i]);
    }
    return this.setup.blockFrames;
  }

  protected clearHistory(): void {
    for (let i = 0; i < this.renderers.length; i++) this.renderers[i].clear();
    for (let i = 0; i < this.couplingRenderers.length; i++) this.couplingRenderers[i].clear();
  }

  private renderCouplings(): void {
    const { couplings } = this.reader;
    for (let i = 0; i < couplings.length; i++) {
      const element = couplings[i];
      this.couplingRenderers[i] ??= new ElementRenderer(element, this.setup, this.filterBank);
      if (!element.isPresent) continue;
      element.streams[0].tns.apply(element.streams[0].spectrum);
      if (element.coupling?.stage === AFTER_SYNTHESIS) this.couplingRenderers[i].render(this.hasSbr);
    }
  }

  private renderElement(renderer: ElementRenderer): void {
    const { streams } = renderer.element;
    this.couple(renderer, BEFORE_TNS);
    for (let i = 0; i < streams.length; i++) streams[i].tns.apply(streams[i].spectrum);
    this.couple(renderer, AFTER_TNS);
    renderer.render(this.hasSbr);
    this.couple(renderer, AFTER_SYNTHESIS);
    this.route(renderer);
  }

  private couple({ element, planes }: ElementRenderer, stage: number): void {
    for (let i = 0; i < this.couplingRenderers.length; i++) {
      const source = this.couplingRenderers[i];
      const { coupling, isPresent, streams } = source.element;
      if (!isPresent || coupling?.stage !== stage) continue;
      for (let channel = 0; channel < element.streams.length; channel++) {
        const list = coupling.listFor(element.type, element.tag, channel);
        if (list < 0) continue;
        if (stage === AFTER_SYNTHESIS) coupling.addSamples(list, source.planes[0], planes[channel]);
        else coupling.addSpectrum(list, streams[0], element.streams[channel].spectrum);
      }
    }
  }

  /** The block borrows the elements' planes, which saves a copy. */
  private route({ element, planes }: ElementRenderer): void {
    const { block } = this;
    const { outputs } = element.place;
    const first = planes[0];
    const last = planes[planes.length - 1];
    if (block.length === 1 && first !== last) {
      for (let i = 0; i < first.length; i++) first[i] = 0.5 * (first[i] + last[i]);
    }
    block[this.setup.hasPs ? 1 : outputs[outputs.length - 1]] = last;
    block[outputs[0]] = first;
  }
}

export function createDecoder(config: CodecConfig<AacSetup>, options: DecoderOptions): Decoder {
  return new AacDecoder(config, options);
}
