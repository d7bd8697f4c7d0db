import { ChipDecoder } from '../chip-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import type { ModSetup } from './config';
import { ModPlayer } from './player';

export function createDecoder(config: CodecConfig<ModSetup>, options: DecoderOptions): Decoder {
  return new ChipDecoder(config, options, (packet) => new ModPlayer(config.setup, packet));
}
