// Finds out whether what is offered is already in the library, so that it is relinked instead of added twice.
import { groupBy } from '../collections';
import type { Catalogue, Folder, Track } from '../model';
import { nameOf } from '../paths';
import type { Place } from '../service/protocol';
import { fileAt, hasContent, pathWithin } from './handles';
import type { FolderOffer } from './offers';
import type { Roots } from './roots';

const SAMPLE_FILES = 16;

function foldersNamed(name: string, folders: readonly Folder[]): Folder[] {
  return folders.flatMap((folder) => [
    ...(folder.name === name ? [folder] : []),
    ...foldersNamed(name, folder.folders),
  ]);
}

/** Whether half of a sample of the folder's files are in the offer too, with the same size. */
async function holdsSameFiles({ handle, listing }: FolderOffer, folder: Folder, tracks: Track[]): Promise<boolean> {
  const step = Math.ceil(tracks.length / SAMPLE_FILES);
  const sample = tracks.filter((_, index) => index % step === 0);
  await listing?.finished;
  const files = await Promise.all(
    sample.map(({ path }) => {
      const inner = path.slice(folder.path ? folder.path.length + 1 : 0);
      return listing ? listing.open(inner) : handle && fileAt(handle, inner);
    }),
  );
  const found = files.filter(Boolean).length;
  const unchanged = files.filter((file, index) => file?.size === sample[index].size).length;
  // A retagged folder keeps its paths but not its sizes. Many equal paths are proof enough, unless they are like "01.mp3".
  const areNamesTelling =
    found >= 4 &&
    sample.every(({ path }) => /\p{L}{3}/u.test(path.slice(folder.path.length).replace(/track|\.\w+$/gi, '')));
  return 2 * (areNamesTelling ? found : unchanged) >= sample.length;
}

/** The root, and the folder in it, that the offer is. */
export async function recogniseFolder(
  offer: FolderOffer,
  roots: Roots,
  catalogue: Catalogue,
): Promise<Place | undefined> {
  for (const { id, handle } of roots.all()) {
    const path = handle && offer.handle && (await pathWithin(handle, offer.handle));
    if (path !== undefined) return { rootId: id, path };
  }
  for (const folder of foldersNamed(offer.name, catalogue.folders)) {
    // Two handles that both work and differ are two folders, however alike.
    const known = offer.handle && (await roots.handleOf(folder.rootId));
    if (known && (await hasContent(known))) continue;
    if (await holdsSameFiles(offer, folder, catalogue.tracksUnder(folder)))
      return { rootId: folder.rootId, path: folder.path };
  }
  return undefined;
}

/** The roots that lie inside a new one, and where. */
export async function rootsInside(handle: FileSystemDirectoryHandle, roots: Roots): Promise<Place[]> {
  const places: Place[] = [];
  for (const root of roots.all()) {
    const path = root.handle && (await pathWithin(handle, root.handle));
    if (path) places.push({ rootId: root.id, path });
  }
  return places;
}

/** For each file, where the library has it already. */
export function recogniseFiles(files: readonly File[], catalogue: Catalogue): (Place | undefined)[] {
  const sizes = new Set(files.map(({ size }) => size));
  const tracks = groupBy(catalogue.tracks, ({ size }) => (sizes.has(size) ? size : undefined));
  return files.map(({ name, size, lastModified }) => {
    const namesakes = tracks.get(size)?.filter(({ path }) => nameOf(path) === name);
    return namesakes?.find(({ modifiedAt }) => modifiedAt === lastModified);
  });
}
