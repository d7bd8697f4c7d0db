import type { FolderData } from '../catalogue-data';
import { compareText, getOrCreate } from '../collections';
import { hashText } from '../ids';
import type { Track } from '../model';
import { folderOf, nameOf, placeKey } from '../paths';
import { naturalKey } from './names';

/** The folders that hold music, each after its parent. */
export function buildFolders(tracks: readonly Track[], rootNames: ReadonlyMap<string, string>): FolderData[] {
  const nodes = new Map<string, { data: FolderData; order: string }>();
  function nodeAt(rootId: string, path: string): { data: FolderData; order: string } {
    return getOrCreate(nodes, placeKey({ rootId, path }), (key) => {
      const parent = path ? nodeAt(rootId, folderOf(path)) : undefined;
      const name = path ? nameOf(path) : (rootNames.get(rootId) ?? '');
      return {
        data: { id: hashText(key), name, rootId, path, parentId: parent?.data.id, tracks: [], trackCount: 0 },
        order: `${parent?.order ?? ''}${naturalKey(name)}\0${key}\0`,
      };
    });
  }
  tracks.forEach(({ rootId, path }, index) => nodeAt(rootId, folderOf(path)).data.tracks.push(index));

  const folders = [...nodes.values()].sort((a, b) => compareText(a.order, b.order)).map(({ data }) => data);
  for (const folder of folders.toReversed()) {
    folder.tracks = folder.tracks
      .map((index) => ({ index, key: naturalKey(nameOf(tracks[index].path)) }))
      .sort((a, b) => compareText(a.key, b.key))
      .map(({ index }) => index);
    folder.trackCount += folder.tracks.length;
    if (folder.path) nodeAt(folder.rootId, folderOf(folder.path)).data.trackCount += folder.trackCount;
  }
  return folders;
}
