import { BitReader } from '../../io/bit-reader';
import { CorruptDataError, isMediaError } from '../../io/errors';
import { adtsBlockCount, adtsHasCrc, adtsPayloadStart, ADTS_HEADER_BYTES } from './adts-header';
import { BitCrc } from './bit-crc';
import { type BandTables, bandTables } from './core/bands';
import { NOISE_SEED } from './core/channel-stream';
import { Element } from './element';
import { COUPLING, DATA_STREAM, END, FILL, LFE, PAIR, PROGRAM_CONFIG, skipProgramConfig, sparePlaces } from './layout';
import { SbrData } from './sbr/data';
import type { AacFormat } from './specific-config';

/** extension_type. */
const SBR_DATA = 13,
  SBR_DATA_WITH_CRC = 14;
const SBR_CRC_BITS = 10;
/** How much of an element, and of a pair's second channel, the ADTS checksum covers. */
const PROTECTED_ELEMENT_BITS = 192,
  PROTECTED_SECOND_CHANNEL_BITS = 128;

/** Parses packets, one raw_data_block() at a time, into the stream's elements. */
export class BlockReader {
  /** In the order of the layout, and then the spare ones. */
  readonly elements: Element[];
  readonly couplings: Element[] = [];
  private readonly bits = new BitReader();
  private readonly tables: BandTables;
  private readonly noise = Int32Array.of(NOISE_SEED);
  private readonly adtsCrc = new BitCrc(16, 0x8005);
  private readonly sbrCrc = new BitCrc(SBR_CRC_BITS, 0x233);
  private blockCount = 0;
  private hasCrc = false;
  private checksCrc = false;

  constructor(
    private readonly format: AacFormat,
    private readonly verify = false,
  ) {
    const { layout } = format;
    this.tables = bandTables(format.coreRate, format.frameLength);
    const places = [...layout.elements, ...sparePlaces(layout)];
    this.elements = places.map((place) => new Element(place, this.tables, this.noise));
    if (format.hasSbr) for (const element of this.elements) element.sbr = new SbrData(format, element.streams.length);
    while (this.couplings.length < layout.couplingChannels) this.addCoupling();
  }

  /** Reads the packet's block number `index`, in order. False if there is none. */
  read(packet: Uint8Array, index: number): boolean {
    const { bits } = this;
    if (index === 0) this.load(packet);
    if (index >= this.blockCount) return false;
    for (let i = 0; i < this.elements.length; i++) this.elements[i].isPresent = false;
    for (let i = 0; i < this.couplings.length; i++) this.couplings[i].isPresent = false;
    this.readElements();
    bits.alignToByte();
    if (this.hasCrc) this.closeCrc(this.blockCount > 1 ? bits.read(16) : bits.view.getUint16(ADTS_HEADER_BYTES));
    return true;
  }

  private load(packet: Uint8Array): void {
    const { bits } = this;
    bits.load(packet);
    this.blockCount = packet.length > 0 ? 1 : 0;
    if (!this.format.isAdts || packet.length === 0) return;
    this.blockCount = adtsBlockCount(packet, 0);
    this.hasCrc = adtsHasCrc(packet, 0);
    this.checksCrc = this.hasCrc && this.verify;
    bits.position = 8 * adtsPayloadStart(packet, 0);
    if (!this.checksCrc) return;
    this.adtsCrc.value = 0xffff;
    this.adtsCrc.add(bits, 0, bits.position - 16);
    if (this.blockCount > 1) this.closeCrc(bits.view.getUint16((bits.position >> 3) - 2));
  }

  private closeCrc(stated: number): void {
    if (this.checksCrc && stated !== this.adtsCrc.value) throw new CorruptDataError('AAC: a frame fails its checksum');
    this.adtsCrc.value = 0xffff;
  }

  private readElements(): void {
    const { bits, adtsCrc } = this;
    let latest: Element | undefined;
    for (let type = bits.read(3); type !== END; type = bits.read(3)) {
      const start = bits.position;
      if (type === FILL) {
        this.readFill(latest);
      } else if (type <= LFE) {
        const tag = bits.read(4);
        latest = type === COUPLING ? this.findCoupling(tag) : this.findElement(type, tag);
        latest.read(bits, type, tag);
        if (this.checksCrc) {
          adtsCrc.add(bits, start, bits.position, PROTECTED_ELEMENT_BITS);
          if (type === PAIR) adtsCrc.add(bits, latest.secondChannelStart, bits.position, PROTECTED_SECOND_CHANNEL_BITS);
        }
      } else {
        if (type === DATA_STREAM) skipDataStream(bits);
        if (type === PROGRAM_CONFIG) skipProgramConfig(bits);
        if (this.checksCrc && bits.bitsLeft >= 0) adtsCrc.add(bits, start, bits.position);
      }
      if (bits.bitsLeft < 3) throw new CorruptDataError('AAC: a frame is cut short');
    }
  }

  /** By its tag where the program lists tags; otherwise by order, since encoders number their elements freely. */
  private findElement(type: number, tag: number): Element {
    let firstFree: Element | undefined;
    for (let i = 0; i < this.elements.length; i++) {
      const element = this.elements[i];
      const { place } = element;
      if (element.isPresent || (place.type === PAIR) !== (type === PAIR)) continue;
      if (place.type === type && (place.tag ?? tag) === tag) return element;
      firstFree ??= element;
    }
    if (!firstFree) throw new CorruptDataError('AAC: a frame has more channels than the stream');
    return firstFree;
  }

  private findCoupling(tag: number): Element {
    const { couplings } = this;
    for (let i = 0; i < couplings.length; i++) {
      if (couplings[i].tag === tag || couplings[i].tag < 0) return couplings[i];
    }
    return this.addCoupling();
  }

  private addCoupling(): Element {
    const element = new Element({ type: COUPLING, outputs: [] }, this.tables, this.noise);
    this.couplings.push(element);
    return element;
  }

  /** Of the extensions only SBR is used. Dynamic range control is left off, as the standard allows. */
  private readFill(element: Element | undefined): void {
    const { bits, format } = this;
    let count = bits.read(4);
    if (count === 15) count += bits.read(8) - 1;
    const end = bits.position + 8 * count;
    const type = count > 0 && end <= 8 * bits.length ? bits.read(4) : 0;
    if (
      (type === SBR_DATA || type === SBR_DATA_WITH_CRC) &&
      element &&
      element.type !== LFE &&
      format.hasSbr !== false
    ) {
      if (type === SBR_DATA_WITH_CRC) this.checkSbrCrc(bits.read(SBR_CRC_BITS), end);
      element.sbr ??= new SbrData(format, element.streams.length);
      this.readSbr(element.sbr, end);
    }
    bits.position = end;
  }

  /** Damage here, or a splice that lost the header, costs only the high band while playing. */
  private readSbr(sbr: SbrData, end: number): void {
    try {
      sbr.read(this.bits, end);
    } catch (error) {
      sbr.distrust();
      if (this.verify || !isMediaError(error)) throw error;
    }
  }

  private checkSbrCrc(stated: number, end: number): void {
    if (!this.verify) return;
    this.sbrCrc.value = 0;
    this.sbrCrc.add(this.bits, this.bits.position, end);
    if (this.sbrCrc.value !== stated) throw new CorruptDataError('AAC: the SBR data of a frame fails its checksum');
  }
}

function skipDataStream(bits: BitReader): void {
  bits.skip(4); // element_instance_tag
  const isAligned = bits.readFlag();
  let count = bits.read(8);
  if (count === 255) count += bits.read(8);
  if (isAligned) bits.alignToByte();
  bits.skip(8 * count);
}
