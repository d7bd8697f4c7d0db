import { Apu, type ApuSnapshot } from '../../chips/snes/apu';
import { ByteReader } from '../../io/byte-reader';
import { ChipDecoder } from '../chip-decoder';
import type { CodecConfig, Decoder, DecoderOptions } from '../decoder';
import { SPC_DSP_END, SPC_DSP_START, SPC_RAM_START } from './config';

const CPU_REGISTERS_START = 0x25;
/** Games leave room for their sound effects, so the music alone is quiet. */
const GAIN = 1.6;

function readSnapshot(file: Uint8Array): ApuSnapshot {
  const reader = new ByteReader(file, 'SPC: the snapshot');
  reader.skip(CPU_REGISTERS_START);
  const cpu = {
    pc: reader.u16le(),
    a: reader.u8(),
    x: reader.u8(),
    y: reader.u8(),
    status: reader.u8(),
    sp: reader.u8(),
  };
  reader.offset = SPC_RAM_START;
  return {
    cpu,
    ram: reader.bytes(SPC_DSP_START - SPC_RAM_START),
    dspRegisters: reader.bytes(SPC_DSP_END - SPC_DSP_START),
  };
}

export function createDecoder(config: CodecConfig, options: DecoderOptions): Decoder {
  return new ChipDecoder(config, options, (packet) => new Apu(readSnapshot(packet), config.sampleRate, GAIN));
}
