import type { ByteSource } from '../../io/byte-source';
import { adpcmBlocks } from '../adpcm-blocks';
import { blockContainer } from '../block-stream';
import type { Container } from '../container';

/** The file has no header; 8 kHz mono is the custom. */
export async function openContainer(source: ByteSource): Promise<Container> {
  const codec = adpcmBlocks({ variant: 'oki', sampleRate: 8000, channels: 1 });
  return blockContainer(source, { start: 0, length: source.size }, codec, 'VOX', []);
}
