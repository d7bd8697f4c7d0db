import { withoutExtension } from '../../io/file-name';
import { groupBy } from '../collections';
import { folderOf, nameOf } from '../paths';
import type { FileRecord } from '../records';
import type { Entry } from './entries';
import type { AlbumGroup } from './group-albums';
import { nameKey, tidy } from './names';

const COVER_NAMES = ['cover', 'folder', 'front'];
const ARTWORK_FOLDER = /^(scans?|art(work)?|covers?|images?|pictures?)$/i;
const SAYS_FRONT = /front|cover|folder|albumart.*large/;
const SAYS_NOT_FRONT = /back|rear|inlay|inside|tray|booklet|spectr|artist|\b(cd|dis[ck])\W?\d*$/;

export interface Cover {
  id: string;
  /** An image, or the audio file that holds the picture. */
  file: FileRecord;
}

function imageCover(file: FileRecord | undefined): Cover | undefined {
  return file?.content.kind === 'image' ? { id: file.content.coverId, file } : undefined;
}

function stemOf({ path }: FileRecord): string {
  return nameKey(tidy(withoutExtension(nameOf(path))));
}

function embeddedCover(entries: readonly Entry[], isFront: boolean): Cover | undefined {
  for (const { file } of entries) {
    const { cover } = file.content;
    if (cover?.isFront === isFront) return { id: cover.id, file };
  }
  return undefined;
}

/** The folders that hold an album's tracks, each followed by the one above if it is a disc folder. */
function foldersOf({ entries }: AlbumGroup): Set<string> {
  const folders = new Set<string>();
  for (const { file, folder } of entries) {
    const own = folderOf(file.path);
    folders.add(`${file.rootId}/${own}`);
    if (folder.albumFolder !== own) folders.add(`${file.rootId}/${folder.albumFolder}`);
  }
  return folders;
}

export function chooseCovers(albums: readonly AlbumGroup[], records: readonly FileRecord[]): (Cover | undefined)[] {
  const imagesByFolder = groupBy(records, ({ rootId, path, content }) => {
    if (content.kind !== 'image') return undefined;
    const folder = folderOf(path);
    return `${rootId}/${ARTWORK_FOLDER.test(nameOf(folder)) ? folderOf(folder) : folder}`;
  });
  const folders = albums.map(foldersOf);
  const albumsByFolder = groupBy(
    folders.flatMap((own) => [...own]),
    (folder) => folder,
  );

  return albums.map((album, index) => {
    const imagesIn = (places: string[]): FileRecord[] => places.flatMap((place) => imagesByFolder.get(place) ?? []);
    const places = [...folders[index]];
    const own = places.filter((place) => albumsByFolder.get(place)?.length === 1);
    const named = (images: FileRecord[]): Cover | undefined =>
      imageCover(COVER_NAMES.flatMap((name) => images.filter((image) => stemOf(image) === name))[0]);
    const other = (accept: (stem: string) => boolean, images = imagesIn(own)): Cover | undefined =>
      imageCover(images.find((image) => accept(stemOf(image))));
    const namesAlbum = (stem: string): boolean =>
      stem === nameKey(album.title) || stem === stemOf(album.entries[0].file);
    // A picture in a folder of several albums cannot be the cover of each, so their own pictures come before it.
    return (
      named(imagesIn(own)) ??
      embeddedCover(album.entries, true) ??
      other(namesAlbum, imagesIn(places)) ??
      named(imagesIn(places)) ??
      other((stem) => SAYS_FRONT.test(stem) && !SAYS_NOT_FRONT.test(stem)) ??
      embeddedCover(album.entries, false) ??
      other((stem) => !SAYS_NOT_FRONT.test(stem)) ??
      other(() => true)
    );
  });
}
