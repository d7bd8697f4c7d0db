import { ChipDecoder } from '../chip-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import type { SapSetup } from './config';
import { DumpMachine } from './dump-machine';
import { ProgramMachine } from './program-machine';

export function createDecoder(config: CodecConfig<SapSetup>, options: DecoderOptions): Decoder {
  const Machine = config.setup.type === 'R' ? DumpMachine : ProgramMachine;
  return new ChipDecoder(config, options, (packet) => new Machine(config.setup, packet));
}
