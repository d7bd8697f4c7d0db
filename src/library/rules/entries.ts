// Turns audio files into entries: one for each track, with tags split and gaps filled from the path.
import { withoutExtension } from '../../io/file-name';
import { memoize } from '../collections';
import { folderOf, nameOf } from '../paths';
import type { AudioRecord, SongRecord, SongTags } from '../records';
import { joinCredit, splitArtists, splitList } from './credits';
import { type CuePart, cutTracks, embeddedCuePart } from './cue-sheets';
import { tidy } from './names';
import { fileHints, type FolderHints, folderHints, splitDiscSuffix } from './path-hints';

export interface Credited {
  credit: string;
  names: readonly string[];
}

export interface Entry {
  id: string;
  file: AudioRecord;
  song: SongRecord;
  tags: SongTags;
  folder: FolderHints;
  title: string;
  /** From the tags, else from the file's name. */
  artists?: Credited;
  albumArtists?: Credited;
  /** From the tags. */
  album?: string;
  disc?: number;
  track?: number;
  year?: number;
  genres: readonly string[];
  composers: readonly string[];
  duration: number;
  subsong?: number;
  start?: number;
  end?: number;
}

type Part = Pick<Entry, 'id' | 'song' | 'tags' | 'duration' | 'subsong' | 'start' | 'end'>;

/** A file of several songs is an album. The title that all of its songs share is the album's. */
function subsongParts(file: AudioRecord): Part[] {
  const { songs } = file.content;
  const sharedTitle = songs.every(({ title }) => title === songs[0].title) ? songs[0].title : undefined;
  const album = songs[0].album ?? sharedTitle ?? withoutExtension(nameOf(file.path));
  return songs.map((song, subsong) => {
    const title = (sharedTitle === undefined && song.title) || `Song ${subsong + 1}`;
    const tags = { ...song, album, title, track: subsong + 1 };
    return { id: `${file.id}-s${subsong + 1}`, song, tags, duration: song.duration, subsong };
  });
}

function partsOf(file: AudioRecord, cue: CuePart | undefined): Part[] {
  const { songs } = file.content;
  if (songs.length > 1) return subsongParts(file);
  const [song] = songs;
  const cuts = cue ? cutTracks(cue, song, song.duration) : [];
  if (cuts.length < 2) return [{ id: file.id, song, tags: cuts[0]?.tags ?? song, duration: song.duration }];
  return cuts.map(({ tags, position, start, end }) => ({
    id: `${file.id}-${position}`,
    song,
    tags,
    duration: (end ?? song.duration) - start,
    start,
    end,
  }));
}

const SEPARATOR = '\0';

export function makeEntries(
  files: readonly AudioRecord[],
  cueParts: ReadonlyMap<AudioRecord, CuePart>,
  rootNames: ReadonlyMap<string, string>,
): Entry[] {
  // Values repeat throughout a library, so each is worked out once and shared.
  const lists = memoize((joined) => splitList(joined.split(SEPARATOR)));
  const albums = memoize((title) => splitDiscSuffix(tidy(title)));
  const credits = memoize((joined): Credited => {
    const values = joined.split(SEPARATOR);
    return { credit: joinCredit(values), names: splitArtists(values) };
  });
  const folders = memoize((key) => {
    const [rootId, folder] = key.split(SEPARATOR);
    return folderHints(folder, rootNames.get(rootId) ?? '');
  });
  const credited = (values: readonly string[] | undefined): Credited | undefined => {
    const result = values && credits(values.join(SEPARATOR));
    return result?.names.length ? result : undefined;
  };

  function makeEntry(file: AudioRecord, { id, song, tags, duration, subsong, start, end }: Part): Entry {
    const folder = folders(file.rootId + SEPARATOR + folderOf(file.path));
    const title = tags.title && tidy(tags.title);
    const album = tags.album ? albums(tags.album) : undefined;
    const written = credited(tags.artists);
    const listed = credited(tags.artistNames);
    const hints = title && written && tags.track !== undefined ? undefined : fileHints(file.path, folder.artist);
    const artists = written && listed ? { credit: written.credit, names: listed.names } : (written ?? listed);
    // "99 Luftballons.mp3" is not track 99 if that is its title.
    const isNameTheTitle = hints && title === tidy(withoutExtension(nameOf(file.path)));
    return {
      id,
      file,
      song,
      tags,
      folder,
      title: title || (hints?.title ?? ''),
      artists: artists ?? credited(hints?.artist === undefined ? undefined : [hints.artist]),
      albumArtists: credited(tags.albumArtists),
      album: album?.name || undefined,
      // Rippers that treat each disc as an album write "1" on all of them.
      disc: (tags.disc === 1 ? undefined : tags.disc) ?? album?.disc ?? folder.disc ?? tags.disc ?? hints?.disc,
      track: tags.track ?? (isNameTheTitle ? undefined : hints?.track),
      year: tags.year ?? folder.year,
      genres: lists(tags.genres?.join(SEPARATOR) ?? ''),
      composers: lists(tags.composers?.join(SEPARATOR) ?? ''),
      duration,
      subsong,
      start,
      end,
    };
  }

  return files.flatMap((file) =>
    partsOf(file, cueParts.get(file) ?? embeddedCuePart(file)).map((part) => makeEntry(file, part)),
  );
}
