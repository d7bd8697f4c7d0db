import { FILTER_DELAY, musepackConfig, SAMPLES_PER_FRAME } from '../../codecs/musepack/config';
import { ByteReader } from '../../io/byte-reader';
import type { ByteSource } from '../../io/byte-source';
import { CorruptDataError, UnsupportedError } from '../../io/errors';
import type { TagBlock, TagField } from '../../tags/tag-block';
import type { AudioStream } from '../container';
import { replayGainFields } from './replay-gain';
import { Sv7Packets } from './sv7-packets';

const HEADER_BYTES = 24;

function readGain(header: ByteReader, scope: 'TRACK' | 'ALBUM'): TagField[] {
  const peak = header.u16le();
  const gain = header.i16le();
  return gain === 0 && peak === 0 ? [] : replayGainFields(scope, gain / 100, peak / 32768);
}

export async function openSv7(source: ByteSource): Promise<{ stream: AudioStream; tagBlock: TagBlock }> {
  const header = new ByteReader(await source.read(0, HEADER_BYTES), 'Musepack: the header');
  header.skip(3);
  const version = header.u8() & 15;
  if (version !== 7) throw new UnsupportedError(`Musepack stream version ${version}`);
  const statedFrames = header.u32le();
  const flags = header.u32le();
  const fields = [...readGain(header, 'TRACK'), ...readGain(header, 'ALBUM')];
  const gapless = header.u32le();
  const lastFrameSamples = gapless >>> 31 ? (gapless >>> 20) & 0x7ff || SAMPLES_PER_FRAME : undefined;
  if (statedFrames === 0 || (lastFrameSamples ?? 0) > SAMPLES_PER_FRAME) {
    throw new CorruptDataError('Musepack: the header gives an impossible length');
  }
  const samples = (statedFrames - 1) * SAMPLES_PER_FRAME + (lastFrameSamples ?? SAMPLES_PER_FRAME - FILTER_DELAY);
  const config = musepackConfig((flags >> 16) & 3, 2, {
    version,
    bands: ((flags >> 24) & 63) + 1,
    hasMidSide: ((flags >> 30) & 1) === 1,
  });
  const packets = new Sv7Packets(source, config.setup, statedFrames, samples);
  return {
    stream: { config, frames: samples, isLengthExact: true, packetsFrom: (sample) => packets.from(sample) },
    tagBlock: { kind: 'header', fields },
  };
}
