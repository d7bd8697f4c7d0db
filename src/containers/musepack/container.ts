import { hasSignature } from '../../io/bytes';
import type { ContainerOpener } from '../container';
import { openSv7 } from './sv7';
import { openSv8 } from './sv8';

export const openContainer: ContainerOpener = async (source) => {
  const open = hasSignature(await source.read(0, 4), 'MPCK') ? openSv8 : openSv7;
  const { stream, tagBlock } = await open(source);
  return { name: 'Musepack', songs: [{ streams: [stream] }], tagBlocks: [tagBlock] };
};
