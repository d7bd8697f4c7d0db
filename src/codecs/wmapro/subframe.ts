import { allocatePlanes } from '../../dsp/planes';
import type { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import type { CodecConfig } from '../decoder';
import { floorLog2, NEPERS_PER_DECIBEL } from '../wma/config';
import { ChannelGroups } from './channel-groups';
import { readCoefficients } from './coefficients';
import type { WmaProSetup } from './config';
import { bandEdges, ScaleFactors } from './scale-factors';
import type { Tiling } from './tiling';

interface Channel {
  spectrum: Float32Array;
  scaleFactors: ScaleFactors;
  isCoded: boolean;
  vectorLines: number;
  stepDecibels: number;
}

function skipExtension(bits: BitReader): void {
  if (!bits.readFlag()) return;
  bits.skip(bits.read(2) || bits.read(bits.read(4)) + 1);
}

/** Six bits, which at either extreme go on in groups of five. */
function readStepOffset(bits: BitReader): number {
  const offset = bits.readSigned(6);
  if (offset !== -32 && offset !== 31) return offset;
  let excess = 0;
  let part: number;
  do excess += part = bits.read(5);
  while (part === 31);
  return offset < 0 ? offset - excess : offset + excess;
}

/** Turns the bits of one subframe into the spectra of its channels. */
export class SubframeReader {
  readonly spectra: Float32Array[];
  private readonly setup: WmaProSetup;
  private readonly edges: Int32Array[];
  private readonly channels: Channel[];
  private readonly groups: ChannelGroups;
  /** The first `memberCount` are the channels of this subframe. */
  private readonly members: Channel[];
  private memberCount = 0;

  constructor({ setup, channels, sampleRate }: CodecConfig<WmaProSetup>) {
    this.setup = setup;
    this.spectra = allocatePlanes(channels, setup.frameSize);
    this.edges = Array.from({ length: setup.sizeCount }, (_, halvings) =>
      bandEdges(setup.frameSize >> halvings, sampleRate),
    );
    this.channels = this.spectra.map((spectrum) => ({
      spectrum,
      scaleFactors: new ScaleFactors(this.edges),
      isCoded: false,
      vectorLines: 0,
      stepDecibels: 0,
    }));
    this.members = [...this.channels];
    this.groups = new ChannelGroups(this.spectra);
  }

  startFrame(): void {
    for (let c = 0; c < this.channels.length; c++) this.channels[c].scaleFactors.startFrame();
  }

  /** False for a silent subframe, which leaves the spectra as they were. */
  read(bits: BitReader, { channelSet, halvings, isFirstInFrame }: Tiling): boolean {
    const { members, channels } = this;
    const size = this.setup.frameSize >> halvings;
    const edges = this.edges[halvings];
    let count = 0;
    for (let c = 0; c < channels.length; c++) if (channelSet & (1 << c)) members[count++] = channels[c];
    this.memberCount = count;

    skipExtension(bits);
    if (bits.readFlag()) throw new CorruptDataError('WMA Pro: a reserved bit is set');
    this.groups.read(bits, channelSet, count, edges.length - 1);
    let isSilent = true;
    for (let i = 0; i < count; i++) if ((members[i].isCoded = bits.readFlag())) isSilent = false;
    if (isSilent) return false;

    this.readVectorLines(bits, size);
    this.readSteps(bits);
    for (let i = 0; i < count; i++) members[i].scaleFactors.read(bits, halvings, isFirstInFrame);
    for (let i = 0; i < count; i++) {
      const { isCoded, spectrum, vectorLines } = members[i];
      if (isCoded) readCoefficients(bits, spectrum, size, vectorLines);
      else spectrum.fill(0, 0, size);
    }
    this.groups.unmix(edges);
    for (let i = 0; i < count; i++) scale(members[i], edges);
    return true;
  }

  private readVectorLines(bits: BitReader, size: number): void {
    const isStated = bits.readFlag();
    for (let i = 0; i < this.memberCount; i++) {
      const lines = isStated ? 4 * bits.read(floorLog2(size) - 1) : -1;
      if (lines > size) throw new CorruptDataError('WMA Pro: a spectrum is too long');
      this.members[i].vectorLines = lines;
    }
  }

  private readSteps(bits: BitReader): void {
    const shared = ((90 * this.setup.sourceBits) >> 4) + readStepOffset(bits);
    const isAlone = this.memberCount === 1;
    const width = isAlone ? 0 : bits.read(3);
    for (let i = 0; i < this.memberCount; i++) {
      this.members[i].stepDecibels = !isAlone && bits.readFlag() ? shared + bits.read(width) + 1 : shared;
    }
  }
}

function scale({ spectrum, scaleFactors, stepDecibels }: Channel, edges: Int32Array): void {
  for (let band = 0, line = 0; band < edges.length - 1; band++) {
    const step = Math.exp((stepDecibels - scaleFactors.attenuations[band]) * NEPERS_PER_DECIBEL);
    // Bands are multiples of four lines wide.
    for (const end = edges[band + 1]; line < end; line += 4) {
      spectrum[line] *= step;
      spectrum[line | 1] *= step;
      spectrum[line | 2] *= step;
      spectrum[line | 3] *= step;
    }
  }
}
