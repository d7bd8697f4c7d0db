// Finds the file that a playlist or cue sheet means, though it was written on another computer or before a conversion.
import { withoutExtension } from '../../io/file-name';
import { addTo, getOrCreate, groupBy } from '../collections';
import { folderOf, nameOf } from '../paths';
import type { AudioRecord, FileRecord } from '../records';

const URL_SCHEME = /^[a-z][a-z\d+.-]+:\/\//i;

export function pathKey(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The segments of an entry as seen from `folder`. An absolute entry keeps its own, and `..` may climb out of the root. */
function segmentsOf(entry: string, folder: string): string[] {
  const path = entry.replace(/^file:\/*/i, '/').replaceAll('\\', '/');
  const segments = /^(\/|[a-z]:\/)/i.test(path) || !folder ? [] : pathKey(folder).split('/');
  for (const segment of pathKey(path).split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments;
}

interface Index {
  byName: Map<string, AudioRecord[]>;
  /** By the last two segments: thousands of files may be called "01.mp3". */
  byTail: Map<string, AudioRecord[]>;
}

export class FileFinder {
  private index: Index | undefined;
  private readonly folders: Map<string, AudioRecord[]>;
  private readonly stemsByFolder = new Map<string, Map<string, AudioRecord[]>>();

  /** @param files In a fixed order, which breaks ties. */
  constructor(private readonly files: readonly AudioRecord[]) {
    this.folders = groupBy(files, ({ rootId, path }) => `${rootId}/${folderOf(path)}`);
  }

  filesBeside({ rootId, path }: FileRecord): readonly AudioRecord[] {
    return this.folders.get(`${rootId}/${folderOf(path)}`) ?? [];
  }

  /** The file in `from`'s folder with the name, or failing that with the name under another extension. */
  beside(from: FileRecord, name: string): AudioRecord | undefined {
    const stems = getOrCreate(this.stemsByFolder, `${from.rootId}/${folderOf(from.path)}`, () =>
      groupBy(this.filesBeside(from), ({ path }) => pathKey(withoutExtension(nameOf(path)))),
    );
    const wanted = pathKey(nameOf(name.replaceAll('\\', '/')));
    const matches = stems.get(withoutExtension(wanted)) ?? stems.get(wanted);
    return matches?.find(({ path }) => pathKey(nameOf(path)) === wanted) ?? matches?.[0];
  }

  /** The file whose path shares the longest ending with the entry. A name alone counts only if it is unique. */
  find(from: FileRecord, entry: string): AudioRecord | undefined {
    if (URL_SCHEME.test(entry) && !/^file:/i.test(entry)) return undefined;
    const spellings = entry.includes('%') ? [entry, percentDecoded(entry)] : [entry];
    for (const spelling of spellings) {
      const found = this.findSegments(from, segmentsOf(spelling, folderOf(from.path)), spelling);
      if (found) return found;
    }
    return undefined;
  }

  private findSegments(from: FileRecord, segments: string[], spelling: string): AudioRecord | undefined {
    if (segments.length === 0) return undefined;
    const { byName, byTail } = (this.index ??= this.buildIndex());
    const wanted = withoutExtension(segments.join('/')).split('/');
    const name = wanted[wanted.length - 1];
    const sameName = byName.get(name) ?? [];
    // A name such as "01" or "Track 1" says nothing without its folder.
    const isTelling = sameName.length === 1 && !/^(track)?[\s\d_-]*$/.test(name);
    const candidates = byTail.get(wanted.slice(-2).join('/')) ?? (isTelling ? sameName : (byTail.get(name) ?? []));
    let best: AudioRecord | undefined;
    let bestScore = -1;
    for (const file of candidates) {
      const key = pathKey(file.path);
      const own = withoutExtension(key).split('/');
      let shared = 0;
      while (shared < own.length && own.at(-1 - shared) === wanted.at(-1 - shared)) shared++;
      // Paths that disagree just above "Greatest Hits/01" or "CD1/01" mean another album, unless only one could be meant.
      if (shared === 2 && own.length > 2 && wanted.length > 2 && candidates.length > 1) continue;
      const score =
        16 * shared +
        8 * Number(shared === own.length) +
        4 * Number(nameOf(key) === segments.at(-1)) +
        2 * Number(file.rootId === from.rootId) +
        Number(spelling.endsWith(nameOf(file.path)));
      if (score > bestScore) [best, bestScore] = [file, score];
    }
    return best;
  }

  private buildIndex(): Index {
    const index: Index = { byName: new Map(), byTail: new Map() };
    for (const file of this.files) {
      const segments = withoutExtension(pathKey(file.path)).split('/');
      addTo(index.byName, segments[segments.length - 1], file);
      addTo(index.byTail, segments.slice(-2).join('/'), file);
    }
    return index;
  }
}
