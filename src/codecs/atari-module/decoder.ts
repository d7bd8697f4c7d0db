import { ChipDecoder } from '../chip-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import type { AtariModuleSetup } from './config';
import { ScoreMachine } from './score-machine';

export function createDecoder(config: CodecConfig<AtariModuleSetup>, options: DecoderOptions): Decoder {
  return new ChipDecoder(config, options, (score) => new ScoreMachine(config.setup, score));
}
