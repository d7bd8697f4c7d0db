import { withoutExtension } from '../../io/file-name';
import type { PlaylistData } from '../catalogue-data';
import { compareText, groupBy } from '../collections';
import { hashText } from '../ids';
import { LIMITS } from '../../io/limits';
import type { Track } from '../model';
import { nameOf, placeKey } from '../paths';
import type { FileRecord } from '../records';
import type { FileFinder } from './file-finder';
import { naturalKey, tidy } from './names';

/** An entry for a file of several tracks stands for them all. */
export function resolvePlaylists(
  records: readonly FileRecord[],
  tracks: readonly Track[],
  finder: FileFinder,
): PlaylistData[] {
  let tracksByFile: Map<string, number[]> | undefined;
  const playlists: PlaylistData[] = [];
  for (const record of records) {
    if (record.content.kind !== 'playlist') continue;
    tracksByFile ??= groupBy(tracks.keys(), (index) => placeKey(tracks[index]));
    const { rootId, path } = record;
    const name = tidy(withoutExtension(nameOf(path)));
    const playlist: PlaylistData = { id: hashText(placeKey(record)), name, rootId, path, tracks: [], missingCount: 0 };
    for (const entry of record.content.entries) {
      const file = finder.find(record, entry);
      if (!file) playlist.missingCount++;
      else if (playlist.tracks.length < LIMITS.playlistEntries.most)
        playlist.tracks.push(...(tracksByFile.get(placeKey(file)) ?? []));
    }
    playlists.push(playlist);
  }
  return playlists.sort((a, b) => compareText(naturalKey(a.name), naturalKey(b.name)));
}
