import type { ByteSource } from '../../io/byte-source';
import { blockContainer } from '../block-stream';
import type { Container } from '../container';
import { aiffCodec } from './common-chunk';
import { readLayout } from './layout';

export async function openContainer(source: ByteSource): Promise<Container> {
  const { name, common, data, tagBlocks } = await readLayout(source);
  return blockContainer(source, data, aiffCodec(common), name, tagBlocks);
}
