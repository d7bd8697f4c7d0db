import { ChipDecoder } from '../chip-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import type { NsfSetup } from './config';
import { NsfMachine } from './machine';

export function createDecoder(config: CodecConfig<NsfSetup>, options: DecoderOptions): Decoder {
  return new ChipDecoder(config, options, (program) => new NsfMachine(config.setup, program));
}
