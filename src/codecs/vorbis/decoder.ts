import { Dct4 } from '../../dsp/dct4';
import { overlapFolded, unfoldFlat } from '../../dsp/imdct';
import { allocatePlanes } from '../../dsp/planes';
import { powerSineWindow } from '../../dsp/windows';
import { LsbBitReader } from '../../io/lsb-bit-reader';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { vorbisChannelOrder } from './channel-order';
import { Codebook } from './codebook';
import { bitLength } from './codebook-header';
import { modeOf, type VorbisSetup } from './config';
import type { Floor } from './floor';
import { Floor0 } from './floor0';
import { Floor1 } from './floor1';
import { Residue } from './residue';
import type { Mapping } from './setup-header';

function uncoupleBin(magnitudes: Float32Array, angles: Float32Array, bin: number): void {
  const magnitude = magnitudes[bin];
  const angle = angles[bin];
  // Arithmetic in place of four branches on signs that cannot be predicted.
  const sign = 2 * Number(magnitude > 0) - 1;
  const positivePart = 0.5 * (angle + Math.abs(angle));
  magnitudes[bin] = magnitude + sign * (angle - positivePart);
  angles[bin] = magnitude - sign * positivePart;
}

/** Turns a square-polar pair back into two channels, four bins a turn. */
function uncouple(magnitudes: Float32Array, angles: Float32Array, size: number): void {
  for (let bin = 0; bin < size; bin += 4) {
    uncoupleBin(magnitudes, angles, bin);
    uncoupleBin(magnitudes, angles, bin | 1);
    uncoupleBin(magnitudes, angles, bin | 2);
    uncoupleBin(magnitudes, angles, bin | 3);
  }
}

/** Writes the samples from the middle of one block to the middle of the next, given the DCT-IV of both. */
function overlapBlocks(
  previous: Float32Array,
  previousSize: number,
  current: Float32Array,
  size: number,
  window: Float32Array,
  output: Float32Array,
): void {
  const before = (previousSize - window.length) >> 1;
  const after = (size - window.length) >> 1;
  unfoldFlat(previous, (previousSize >> 1) - 1, output, 0, before);
  overlapFolded(previous, 0, current, size, window, output, before);
  unfoldFlat(current, size - 1 - (window.length >> 1), output, before + window.length, after);
}

class VorbisDecoder extends BlockDecoder {
  private readonly setup: VorbisSetup;
  private readonly bits = new LsbBitReader();
  private readonly floors: Floor[];
  private readonly residues: Residue[];
  private readonly shortTransform: Dct4;
  private readonly longTransform: Dct4;
  private readonly shortWindow: Float32Array;
  private readonly longWindow: Float32Array;
  private readonly channelOrder: number[];
  /** Each channel's floor in this block; none where it is silent. */
  private readonly channelFloors: (Floor | undefined)[];
  private readonly hasResidue: Uint8Array;
  private current: Float32Array[];
  private previous: Float32Array[];
  private previousSize = 0;

  constructor({ channels, setup }: CodecConfig<VorbisSetup>) {
    const { shortSize, longSize } = setup;
    super(channels, longSize);
    this.setup = setup;
    const codebooks = setup.codebooks.map((header) => new Codebook(header));
    this.floors = setup.floors.map((header) =>
      header.type === 0
        ? new Floor0(header, codebooks, channels, shortSize, longSize)
        : new Floor1(header, codebooks, channels),
    );
    const woven = new Float32Array(channels * longSize);
    this.residues = setup.residues.map((header) => new Residue(header, codebooks, channels, woven));
    this.shortTransform = new Dct4(shortSize);
    this.longTransform = new Dct4(longSize);
    this.shortWindow = powerSineWindow(shortSize);
    this.longWindow = powerSineWindow(longSize);
    this.channelOrder = vorbisChannelOrder(channels);
    this.channelFloors = Array.from({ length: channels }, () => undefined);
    this.hasResidue = new Uint8Array(channels);
    this.current = allocatePlanes(channels, longSize);
    this.previous = allocatePlanes(channels, longSize);
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { modes, mappings } = this.setup;
    const mode = index === 0 ? modeOf(packet, modes) : undefined;
    if (!mode) return 0;
    this.bits.load(packet);
    // A long block names its neighbours' sizes, but their real sizes are what must fit.
    this.bits.skip(1 + bitLength(modes.length - 1) + (mode.isLong ? 2 : 0));
    const transform = mode.isLong ? this.longTransform : this.shortTransform;
    this.readFloors(mappings[mode.mapping]);
    this.readResidues(mappings[mode.mapping], transform.size);
    return this.synthesize(transform);
  }

  protected clearHistory(): void {
    this.previousSize = 0;
  }

  private readFloors({ submaps }: Mapping): void {
    for (let channel = 0; channel < this.channelFloors.length; channel++) {
      let submap = 0;
      while (!submaps[submap].channels.includes(channel)) submap++;
      const floor = this.floors[submaps[submap].floor];
      const isAudible = floor.read(this.bits, channel);
      this.channelFloors[channel] = isAudible ? floor : undefined;
      this.hasResidue[channel] = Number(isAudible);
    }
  }

  private readResidues({ couplings, submaps }: Mapping, size: number): void {
    const { hasResidue, current } = this;
    for (let i = 0; i < couplings.length; i++) {
      const { magnitude, angle } = couplings[i];
      hasResidue[magnitude] = hasResidue[angle] = hasResidue[magnitude] | hasResidue[angle];
    }
    for (let i = 0; i < submaps.length; i++) {
      this.residues[submaps[i].residue].read(this.bits, current, submaps[i].channels, hasResidue, size);
    }
    for (let i = couplings.length - 1; i >= 0; i--) {
      uncouple(current[couplings[i].magnitude], current[couplings[i].angle], size);
    }
  }

  private synthesize(transform: Dct4): number {
    const { current, previous, previousSize } = this;
    const { size } = transform;
    const window = Math.min(size, previousSize) === this.longWindow.length ? this.longWindow : this.shortWindow;
    for (let output = 0; output < current.length; output++) {
      const channel = this.channelOrder[output];
      const spectrum = current[channel];
      const floor = this.channelFloors[channel];
      if (floor) {
        floor.apply(channel, spectrum, size);
        transform.transform(spectrum, 0, spectrum, 0);
      } else spectrum.fill(0, 0, size);
      if (previousSize > 0) overlapBlocks(previous[channel], previousSize, spectrum, size, window, this.block[output]);
    }
    this.current = previous;
    this.previous = current;
    this.previousSize = size;
    return previousSize > 0 ? (previousSize + size) >> 1 : 0;
  }
}

export function createDecoder(config: CodecConfig<VorbisSetup>): Decoder {
  return new VorbisDecoder(config);
}
