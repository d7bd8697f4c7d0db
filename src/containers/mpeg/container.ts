import type { ContainerOpener } from '../container';
import { openMpegStream } from './stream';

export const openContainer: ContainerOpener = async (source) => {
  const { stream, tagBlocks } = await openMpegStream(source);
  return { name: 'MPEG', songs: [{ streams: [stream] }], tagBlocks };
};
