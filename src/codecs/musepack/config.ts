import { CorruptDataError } from '../../io/errors';
import type { CodecConfig } from '../decoder';

export const SAMPLES_PER_FRAME = 1152;
/** The analysis and synthesis filters together. */
export const FILTER_DELAY = 481;

const SAMPLE_RATES = [44100, 48000, 37800, 32000];
const POLYPHASE_MEMORY = 512;

export interface MusepackSetup {
  version: 7 | 8;
  /** The most subbands that a frame may use. */
  bands: number;
  hasMidSide: boolean;
  /** Version 8: the frames in each block but the last. */
  blockFrames?: number;
}

export function musepackConfig(rateCode: number, channels: number, setup: MusepackSetup): CodecConfig<MusepackSetup> {
  if (rateCode >= SAMPLE_RATES.length) throw new CorruptDataError('Musepack: the header has a reserved sample rate');
  if (setup.bands > 32) throw new CorruptDataError('Musepack: the header claims too many bands');
  return {
    codec: 'musepack',
    name: `Musepack SV${setup.version}`,
    sampleRate: SAMPLE_RATES[rateCode],
    channels,
    preRollFrames: POLYPHASE_MEMORY,
    setup,
  };
}
