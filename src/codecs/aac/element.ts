import type { BitReader } from '../../io/bit-reader';
import type { BandTables } from './core/bands';
import { ChannelStream, type NoiseState } from './core/channel-stream';
import { Coupling } from './core/coupling';
import { JointStereo } from './core/joint-stereo';
import { COUPLING, type ElementPlace, PAIR } from './layout';
import type { SbrData } from './sbr/data';

/** A single channel, a pair or a coupling channel, as the latest block gave it. */
export class Element {
  readonly streams: ChannelStream[];
  readonly coupling: Coupling | undefined;
  /** Where SBR is declared, or from the first block that carries it for this element. */
  sbr: SbrData | undefined;
  isPresent = false;
  /** As read; they need not be the place's. The tag is -1 at first. */
  type: number;
  tag = -1;
  /** In bits. */
  secondChannelStart = 0;
  private readonly stereo: JointStereo | undefined;

  constructor(
    readonly place: ElementPlace,
    tables: BandTables,
    noise: NoiseState,
  ) {
    this.type = place.type;
    this.streams = Array.from({ length: place.type === PAIR ? 2 : 1 }, () => new ChannelStream(tables, noise));
    this.stereo = place.type === PAIR ? new JointStereo(tables) : undefined;
    this.coupling = place.type === COUPLING ? new Coupling() : undefined;
  }

  read(bits: BitReader, type: number, tag: number): void {
    const { streams, stereo, coupling } = this;
    this.isPresent = true;
    this.type = type;
    this.tag = tag;
    if (this.sbr) this.sbr.isFresh = false;
    if (stereo) {
      const commonInfo = stereo.read(bits);
      streams[0].read(bits, commonInfo);
      this.secondChannelStart = bits.position;
      streams[1].read(bits, commonInfo);
      stereo.apply(streams[0], streams[1]);
    } else if (coupling) {
      coupling.read(bits, streams[0]);
    } else {
      streams[0].read(bits);
    }
  }
}
