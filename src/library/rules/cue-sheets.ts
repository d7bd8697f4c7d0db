import { withoutExtension } from '../../io/file-name';
import { folderOf, nameOf } from '../paths';
import type { AudioRecord, CueRecord, CueTrackRecord, FileRecord, SongTags } from '../records';
import type { FileFinder } from './file-finder';

/** Sound before track 1 that lasts longer than this is a hidden track, not a pause. */
const HIDDEN_TRACK_SECONDS = 10;

/** What a cue sheet says about one file. */
export interface CuePart {
  tags: SongTags;
  tracks: readonly CueTrackRecord[];
}

export interface CutTrack {
  tags: SongTags;
  /** Names the track within its file. */
  position: number;
  start: number;
  end?: number;
}

function fileFor(sheet: FileRecord, cue: CueRecord, name: string, finder: FileFinder): AudioRecord | undefined {
  const inSubfolder = /[/\\]/.test(name) ? finder.find(sheet, name) : undefined;
  if (inSubfolder?.rootId === sheet.rootId && folderOf(folderOf(inSubfolder.path)) === folderOf(sheet.path))
    return inSubfolder;
  const named = finder.beside(sheet, name);
  if (named || cue.files.length > 1) return named;
  // An image is often renamed with its sheet, or alone, while the FILE line still says "CDImage.wav".
  const beside = finder.filesBeside(sheet);
  const onlyFile = beside.length === 1 ? beside[0] : undefined;
  const holdsAllTracks =
    onlyFile && cue.files[0].tracks.every(({ start }) => start < onlyFile.content.songs[0].duration);
  return finder.beside(sheet, withoutExtension(nameOf(sheet.path))) ?? (holdsAllTracks ? onlyFile : undefined);
}

/** Gives each audio file at most one sheet, and reports the sheets that have no audio at all. */
export function assignCueSheets(
  records: readonly FileRecord[],
  finder: FileFinder,
  report: (sheet: FileRecord, message: string) => void,
): Map<AudioRecord, CuePart> {
  const parts = new Map<AudioRecord, CuePart>();
  const ranks = new Map<AudioRecord, number>();
  for (const sheet of records) {
    if (sheet.content.kind !== 'cue') continue;
    const { cue } = sheet.content;
    let isUsed = false;
    for (const { name, tracks } of cue.files) {
      const file = fileFor(sheet, cue, name, finder);
      if (!file) continue;
      isUsed = true;
      const rank = 2 * Number(nameOf(file.path) === name) + Number(finder.beside(sheet, name) === file);
      if (rank <= (ranks.get(file) ?? -1)) continue;
      ranks.set(file, rank);
      parts.set(file, { tags: cue.tags, tracks });
    }
    // A sheet left over from splitting an image into tracks is no problem: the music is there.
    const trackCount = cue.files.reduce((count, { tracks }) => count + tracks.length, 0);
    if (!isUsed && finder.filesBeside(sheet).length < trackCount) {
      report(sheet, `the cue sheet's audio file "${cue.files[0].name}" is missing`);
    }
  }
  return parts;
}

export function embeddedCuePart({ content: { cue } }: AudioRecord): CuePart | undefined {
  return cue?.files.length === 1 ? { tags: cue.tags, tracks: cue.files[0].tracks } : undefined;
}

/** Each track runs to the start of the next, so that a pre-gap belongs to the track before and nothing is left out. */
export function cutTracks({ tags: sheet, tracks }: CuePart, file: SongTags, duration: number): CutTrack[] {
  const usable: CueTrackRecord[] = [];
  for (const track of tracks)
    if (track.start < duration && track.start > (usable.at(-1)?.start ?? -1)) usable.push(track);
  if (usable.length === 0) return [];
  const performer = sheet.albumArtists;
  if (tracks.length === 1) {
    // A file for each track: its own tags are the better source.
    const { start, ...track } = usable[0];
    return [{ tags: { ...sheet, artists: performer, ...track, ...file }, position: 0, start: 0 }];
  }

  const hasHiddenTrack = usable[0].start > HIDDEN_TRACK_SECONDS && usable[0].track === 1;
  if (hasHiddenTrack) usable.unshift({ start: 0, track: 0, title: 'Hidden track' });
  const { title, track: imageNumber, artistNames, sort, replayGain, ...shared } = file;
  // The image's own "track" gain was measured over the whole album.
  const albumGain = replayGain && {
    albumGain: replayGain.albumGain ?? replayGain.trackGain,
    albumPeak: replayGain.albumPeak ?? replayGain.trackPeak,
  };
  return usable.map(({ start, ...track }, index) => ({
    tags: {
      album: title,
      albumArtists: file.artists,
      ...shared,
      ...sheet,
      ...(file.albumArtists && { albumArtists: file.albumArtists }),
      artists: performer ?? file.artists,
      title: `Track ${track.track ?? index + 1}`,
      ...track,
      sort: sort && { album: sort.album, albumArtist: sort.albumArtist },
      replayGain: (albumGain ?? sheet.replayGain ?? track.replayGain) && {
        ...albumGain,
        ...sheet.replayGain,
        ...track.replayGain,
      },
    },
    position: hasHiddenTrack ? index : index + 1,
    start,
    end: usable[index + 1]?.start,
  }));
}
