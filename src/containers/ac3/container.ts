import type { ContainerOpener } from '../container';
import { openAc3Stream } from './stream';

export const openContainer: ContainerOpener = async (source) => ({
  name: 'AC-3',
  songs: [{ streams: [await openAc3Stream(source)] }],
  tagBlocks: [],
});
