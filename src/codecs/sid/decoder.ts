import { ChipDecoder } from '../chip-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import type { SidSetup } from './config';
import { SidMachine } from './machine';

export function createDecoder(config: CodecConfig<SidSetup>, options: DecoderOptions): Decoder {
  return new ChipDecoder(config, options, (program) => new SidMachine(config.setup, program));
}
