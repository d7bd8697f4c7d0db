import { PolyphaseSynthesis, SUBBANDS } from '../../dsp/polyphase-synthesis';
import { BitReader } from '../../io/bit-reader';
import { CorruptDataError } from '../../io/errors';
import { BlockDecoder } from '../block-decoder';
import type { CodecConfig, Decoder } from '../decoder';
import { type MusepackSetup, SAMPLES_PER_FRAME } from './config';
import { BAND_SAMPLES, FINEST_RESOLUTION, type FrameReader, levelsOf, NOISE } from './frame';
import { Sv7Reader } from './sv7';
import { Sv8Reader } from './sv8';

const THIRD_SAMPLES = BAND_SAMPLES / 3;
/** Scale factors are signed bytes that fall by about 1.59 dB a step, from unity at 1. */
const SCALES = new Float64Array(256).map((_, factor) => 0.8329806647658267 ** (((factor - 1) << 24) >> 24));
/** Noise is the sum of four random bytes, whose standard deviation this brings to one half. */
const NOISE_STEP = Math.sqrt(3) / 510;
/** By resolution, from NOISE up. */
const STEPS = new Float64Array(FINEST_RESOLUTION + 2).map((_, i) => (i === 0 ? NOISE_STEP : 2 / levelsOf(i + NOISE)));

/** The same frame and cell always get the same noise, so that the sound does not depend on where decoding began. */
function fillWithNoise(samples: Int32Array, frame: number, cell: number): void {
  const first = Math.imul(64 * frame + cell, BAND_SAMPLES);
  for (let i = 0; i < BAND_SAMPLES; i++) {
    let hash = Math.imul(first + i + 1, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
    samples[i] = (hash & 255) + ((hash >> 8) & 255) + ((hash >> 16) & 255) + (hash >>> 24) - 510;
  }
}

class MusepackDecoder extends BlockDecoder {
  private readonly bits = new BitReader();
  private readonly reader: FrameReader;
  private readonly samples = new Int32Array(BAND_SAMPLES);
  private readonly subbands = [0, 1].map(() => new Float64Array(SAMPLES_PER_FRAME));
  private readonly filters: PolyphaseSynthesis[];
  private firstFrame = 0;
  private frames = 0;

  constructor({ channels, setup }: CodecConfig<MusepackSetup>) {
    super(channels, SAMPLES_PER_FRAME);
    this.reader = setup.version === 7 ? new Sv7Reader(setup) : new Sv8Reader(setup);
    this.filters = this.block.map(() => new PolyphaseSynthesis());
  }

  protected decodeBlock(packet: Uint8Array, index: number): number {
    const { bits, reader, filters } = this;
    if (index === 0) {
      bits.load(packet);
      this.firstFrame = bits.readLong(32);
      this.frames = bits.read(16);
      reader.startPacket(bits);
    }
    if (index >= this.frames) return 0;
    reader.readSideInfo(bits);
    this.readSubbands(this.firstFrame + index);
    reader.checkEnd(bits, index + 1);
    for (let channel = 0; channel < filters.length; channel++) {
      filters[channel].run(this.subbands[channel], BAND_SAMPLES, this.block[channel]);
    }
    return SAMPLES_PER_FRAME;
  }

  private readSubbands(frame: number): void {
    const { reader, samples, subbands } = this;
    const { resolutions, usedCells, isMidSide } = reader.side;
    subbands[0].fill(0);
    subbands[1].fill(0);
    for (let cell = 0; cell < usedCells; cell++) {
      const resolution = resolutions[cell];
      if (resolution < NOISE || resolution > FINEST_RESOLUTION) {
        throw new CorruptDataError('Musepack: a band has an impossible resolution');
      }
      if (resolution === NOISE) fillWithNoise(samples, frame, cell);
      else if (resolution > 0) reader.readSamples(this.bits, resolution, samples);
      if (resolution !== 0) this.scale(cell);
      if (cell & 1 && isMidSide[cell >> 1]) this.undoMidSide(cell >> 1);
    }
  }

  private scale(cell: number): void {
    const { samples } = this;
    const { resolutions, scaleFactors } = this.reader.side;
    const output = this.subbands[cell & 1];
    for (let third = 0, i = 0, at = cell >> 1; third < 3; third++) {
      const gain = STEPS[resolutions[cell] - NOISE] * SCALES[scaleFactors[third][cell]];
      for (const end = i + THIRD_SAMPLES; i < end; i++, at += SUBBANDS) output[at] = samples[i] * gain;
    }
  }

  private undoMidSide(band: number): void {
    const left = this.subbands[0];
    const right = this.subbands[1];
    for (let at = band; at < SAMPLES_PER_FRAME; at += SUBBANDS) {
      const mid = left[at];
      const side = right[at];
      left[at] = mid + side;
      right[at] = mid - side;
    }
  }

  protected clearHistory(): void {
    for (const filter of this.filters) filter.reset();
  }
}

export function createDecoder(config: CodecConfig<MusepackSetup>): Decoder {
  return new MusepackDecoder(config);
}
