import { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { loadUnmasked } from '../../io/unmask';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { BandJoiner } from './band-joiner';
import { ATRAC3_FRAME, type Atrac3Setup } from './config';
import { JointStereo } from './joint-stereo';
import { BAND_SAMPLES, SoundUnit } from './sound-unit';

const SCRAMBLING_MASK = 0x537f6103;
const UNIT_SIGNATURE = 0x28;
const SECOND_UNIT_SIGNATURE = 3;
const FILLER = 0xf8;

class FilterBank {
  private readonly lower = new BandJoiner(BAND_SAMPLES);
  private readonly upper = new BandJoiner(BAND_SAMPLES);
  private readonly whole = new BandJoiner(2 * BAND_SAMPLES);

  synthesise(bands: Float32Array, output: Float32Array): void {
    this.lower.join(bands, 0, BAND_SAMPLES, bands, 0);
    // The upper half is mirrored, so its bands change roles.
    this.upper.join(bands, 3 * BAND_SAMPLES, 2 * BAND_SAMPLES, bands, 2 * BAND_SAMPLES);
    this.whole.join(bands, 0, 2 * BAND_SAMPLES, output, 0);
  }

  clear(): void {
    this.lower.clear();
    this.upper.clear();
    this.whole.clear();
  }
}

function checkSignature(found: number, expected: number): void {
  if (found !== expected) throw new CorruptDataError('ATRAC3: a frame lacks its signature');
}

class Atrac3Decoder extends BlockDecoder {
  private readonly setup: Atrac3Setup;
  private readonly bits = new BitReader();
  private readonly units: SoundUnit[];
  private readonly filterBanks: FilterBank[];
  private readonly pairs: JointStereo[];
  /** The bytes of a joint pair, last first. */
  private readonly reversed: Uint8Array;

  constructor({ channels, setup }: CodecConfig<Atrac3Setup>) {
    super(channels, ATRAC3_FRAME);
    this.setup = setup;
    this.units = Array.from({ length: channels }, () => new SoundUnit());
    this.filterBanks = Array.from({ length: channels }, () => new FilterBank());
    this.pairs = Array.from({ length: setup.isJointStereo ? channels / 2 : 0 }, () => new JointStereo());
    this.reversed = new Uint8Array((2 * setup.frameBytes) / channels);
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    if (index > 0) return 0;
    const { bits, units, setup } = this;
    if (packet.length < setup.frameBytes) throw new CorruptDataError('ATRAC3: a frame is cut short');
    const unitBytes = setup.frameBytes / units.length;
    for (let c = 0; c < units.length; c++) {
      const start = c * unitBytes;
      const mask = setup.isScrambled ? (SCRAMBLING_MASK << (8 * start)) | (SCRAMBLING_MASK >>> (-8 * start)) : 0;
      loadUnmasked(bits, packet, start, setup.isJointStereo ? 2 * unitBytes : unitBytes, mask);
      checkSignature(bits.read(6), UNIT_SIGNATURE);
      units[c].decode(bits);
      if (setup.isJointStereo) this.decodeSecondUnit(++c);
    }
    for (let c = 0; c < units.length; c++) this.filterBanks[c].synthesise(units[c].samples, this.block[c]);
    return ATRAC3_FRAME;
  }

  protected clearHistory(): void {
    for (let c = 0; c < this.units.length; c++) {
      this.units[c].clear();
      this.filterBanks[c].clear();
    }
    for (let i = 0; i < this.pairs.length; i++) this.pairs[i].clear();
  }

  /** A joint pair shares its bytes: the second unit is written backwards from the end. */
  private decodeSecondUnit(channel: number): void {
    const { bits, reversed, units } = this;
    const pair = this.pairs[channel >> 1];
    for (let i = 0; i < reversed.length; i++) reversed[i] = bits.bytes[reversed.length - 1 - i];
    bits.load(reversed);
    while (bits.peek(8) === FILLER) bits.skip(8);
    pair.read(bits);
    checkSignature(bits.read(2), SECOND_UNIT_SIGNATURE);
    units[channel].decode(bits);
    pair.apply(units[channel - 1].samples, units[channel].samples);
  }
}

export function createDecoder(config: CodecConfig<Atrac3Setup>): Decoder {
  return new Atrac3Decoder(config);
}
