import { ATARI_PAL_CLOCK, CYCLES_PER_SCANLINE, PAL_SCANLINES } from '../../chips/atari/timing';
import { atariModuleConfig } from '../../codecs/atari-module/config';
import { type ByteSource, readWholeFile } from '../../io/byte-source';
import type { Container, ContainerOptions } from '../container';
import { trackTags, tuneSong, walkedLength } from '../tune';
import { arrangeSongs, type TrackerModule } from './arrange';
import { readCmc } from './cmc';
import { readDlt } from './dlt';
import { ModuleImage } from './module-image';
import { readMpt } from './mpt';

interface Variant {
  read(image: ModuleImage): TrackerModule;
  ticksPerFrame: number;
}

/** Nothing in a file tells these apart. */
const VARIANTS_BY_EXTENSION: Record<string, Variant> = {
  cmc: { read: readCmc, ticksPerFrame: 1 },
  cm3: { read: (image) => readCmc(image, { rows: 48 }), ticksPerFrame: 1 },
  cmr: { read: (image) => readCmc(image, { hasRzogBass: true }), ticksPerFrame: 1 },
  cms: { read: (image) => readCmc(image, { isStereo: true }), ticksPerFrame: 1 },
  dmc: { read: readCmc, ticksPerFrame: 2 },
  dlt: { read: readDlt, ticksPerFrame: 1 },
  mpt: { read: readMpt, ticksPerFrame: 1 },
  mpd: { read: readMpt, ticksPerFrame: 2 },
};

export async function openContainer(source: ByteSource, options: ContainerOptions): Promise<Container> {
  const variant = VARIANTS_BY_EXTENSION[options.extension];
  const name = options.extension.toUpperCase();
  const image = new ModuleImage(await readWholeFile(source), name);
  const module = variant.read(image);
  const arrangements = arrangeSongs(module);
  if (arrangements.length === 0) throw image.error('the song list plays no notes');
  const scanlinesPerTick = PAL_SCANLINES / variant.ticksPerFrame;
  const tickSeconds = (scanlinesPerTick * CYCLES_PER_SCANLINE) / ATARI_PAL_CLOCK;
  const songs = arrangements.map(({ score, loopOffset, ticks, loopTicks }, index) => {
    const config = atariModuleConfig(name, { sounds: module.sounds, scanlinesPerTick, loopOffset });
    const length = walkedLength(
      { seconds: ticks * tickSeconds, loopSeconds: loopTicks * tickSeconds },
      options.loopCount,
    );
    const tags = trackTags(index, arrangements.length);
    return tuneSong({ config, data: score, length, tags, fault: image.fault }, options);
  });
  return { name, songs, tagBlocks: [] };
}
