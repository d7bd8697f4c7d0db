import { Listing } from './access/listing';
import { type Offers, offersOfDrop, offersOfFiles } from './access/offers';
import { openTrackFiles } from './access/track-files';
import type { Added, KeepTarget, Library } from './api';
import { isSameData } from './collections';
import { errorName, failure } from './failures';
import type { Outcome, SearchResults, Track, TrackFiles } from './model';
import type { Thumbnail } from './scan/reader-jobs';
import { TaskQueue } from './scheduling';
import { searchCatalogue } from './search/search';
import type { Place } from './service/protocol';
import type { Session } from './session';
import { ThumbnailUrls } from './thumbnail-urls';
import { exportPlaylist } from './user/export-playlist';

type Part<Names extends keyof Library> = Pick<Library, Names>;

function keeping(session: Session): Part<'keep' | 'cancelKeeping' | 'unkeep'> {
  const { roots, storage, store } = session;
  const queue = new TaskQueue();
  async function placesOf(target: KeepTarget): Promise<Place[]> {
    const tracks =
      'tracks' in target
        ? target.tracks
        : (await session.whenReady()).tracks.filter(({ rootId }) => rootId === target.rootId);
    return tracks.map(({ rootId, path }) => ({ rootId, path }));
  }

  return {
    async keep(target) {
      const places = await placesOf(target);
      for (const rootId of new Set(places.map((place) => place.rootId))) {
        if (roots.statusOf(rootId) === 'needs-permission') await roots.handleOf(rootId, true);
      }
      void storage.requestPersistence();
      const outcome = await queue.run(async () => {
        store.setState({ keeping: { doneFiles: 0, totalFiles: places.length, doneBytes: 0, totalBytes: 0 } });
        return (await session.service())
          .keep(places)
          .catch(() => failure('unreadable', 'The music could not be copied to this device.'))
          .finally(() => store.setState({ keeping: undefined }));
      });
      void storage.measure();
      const outOfReach = places.find(({ rootId }) => roots.statusOf(rootId) !== 'ready');
      return !outcome.ok && outcome.reason === 'unreadable' && outOfReach
        ? roots.failureOf(outOfReach.rootId)
        : outcome;
    },
    cancelKeeping: () => void session.service().then((service) => service.cancelKeeping()),
    async unkeep(target) {
      await (await session.service()).unkeep(await placesOf(target));
      void storage.measure();
    },
  };
}

function adding(
  session: Session,
  keep: Library['keep'],
): Part<'addDrop' | 'canPickFolder' | 'pickFolder' | 'addFileList' | 'addFiles'> {
  async function add(offers: Offers | Promise<Offers>): Added {
    const outcome = await session.scanner.add(offers);
    if (outcome.ok) void session.storage.requestPersistence();
    return outcome;
  }

  return {
    addDrop: (transfer) => add(offersOfDrop(transfer)),
    canPickFolder: 'showDirectoryPicker' in globalThis,
    async pickFolder() {
      try {
        const handle = await showDirectoryPicker({ id: 'music', startIn: 'music' });
        return await add({ folders: [{ name: handle.name, handle }], looseFiles: [] });
      } catch (error) {
        if (errorName(error) === 'AbortError') return failure('cancelled', 'No folder was chosen.');
        return failure('unsupported', 'The browser would not open that folder. Try dropping it on the page.');
      }
    },
    addFileList: (files) =>
      add(offersOfFiles(Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file })))),
    async addFiles(files, { name, keep: shouldKeep } = {}) {
      const outcome = await add(
        name ? { folders: [{ name, listing: new Listing(files) }], looseFiles: [] } : offersOfFiles(files),
      );
      if (!outcome.ok || !shouldKeep) return outcome;
      // Where they cannot be kept, they still play until the page is closed.
      await keep({ tracks: outcome.tracks });
      return { ...outcome, tracks: (await session.whenReady()).tracksOf(outcome.tracks.map(({ id }) => id)) };
    },
  };
}

function maintaining(
  session: Session,
): Part<'start' | 'reconnect' | 'rescan' | 'rebuildCache' | 'removeRoot' | 'setReadOptions'> {
  const { roots, scanner, store } = session;
  /** A root that is out of reach is no failure here: it is read when it is next connected. */
  async function rescanAll(isQuiet: boolean): Promise<Outcome> {
    await session.whenReady();
    const inReach = store
      .getState()
      .roots.filter(({ id, keptBytes }) => keptBytes > 0 || ['ready', 'unavailable'].includes(roots.statusOf(id)));
    const outcomes = await Promise.all(inReach.map(({ id }) => scanner.rescan(id, isQuiet)));
    return outcomes.find((outcome) => !outcome.ok && !outcome.reason.startsWith('needs-')) ?? { ok: true };
  }

  return {
    start() {
      void rescanAll(true);
      void session.storage.measure();
    },
    async reconnect(rootId) {
      if (!(await roots.handleOf(rootId, true))) return roots.failureOf(rootId);
      if (!(await roots.checkAvailable(rootId))) return roots.failureOf(rootId);
      void scanner.rescan(rootId, true);
      return { ok: true };
    },
    async rescan(rootId) {
      if (rootId === undefined) return rescanAll(false);
      if (!roots.droppedEntry(rootId)) await roots.handleOf(rootId, true);
      return scanner.rescan(rootId, false);
    },
    async rebuildCache() {
      await (await session.service()).markAllStale();
      return rescanAll(false);
    },
    async removeRoot(rootId) {
      await scanner.remove(rootId);
      void session.storage.measure();
    },
    async setReadOptions(options) {
      await session.whenReady();
      const before = session.readOptions.getState();
      await session.readOptions.update((stored) => ({ ...stored, ...options }));
      if (!isSameData(before, session.readOptions.getState())) await rescanAll(true);
    },
  };
}

function reading(session: Session): Part<'getFiles' | 'getDetails' | 'thumbnailUrl' | 'cachedThumbnailUrl'> {
  const thumbnails = new ThumbnailUrls(async (coverId) => {
    // Straight from the database, because at the start the worker is busy with the whole library.
    const [stored] = await (await session.storage.database).get<Thumbnail>('thumbnails', [coverId]).catch(() => []);
    if (stored) return stored;
    await session.whenReady();
    return (await session.service()).thumbnail(coverId);
  });
  async function open(given: Track, mayAsk: boolean): Promise<Outcome<TrackFiles>> {
    // The file may have moved since the track was put in a queue.
    const track = (await session.whenReady()).track(given.id) ?? given;
    if (!session.roots.get(track.rootId)) return failure('not-found', `“${track.title}” is no longer in the library.`);
    const openCopy = async (place: Place): Promise<File | undefined> =>
      (await session.service()).openCopy(place).catch(() => undefined);
    return openTrackFiles(track, session.roots, openCopy, mayAsk);
  }

  return {
    getFiles: (track, mayPrompt = true) =>
      open(track, mayPrompt && (globalThis.navigator?.userActivation?.isActive ?? true)),
    async getDetails(track) {
      const files = await open(track, false);
      if (!files.ok) return files;
      const details = (await session.service()).details(track, files, session.readOptions.getState());
      return details.catch(() => failure('unreadable', `${files.file.name} could not be read.`));
    },
    thumbnailUrl: (coverId) => thumbnails.get(coverId),
    cachedThumbnailUrl: (coverId) => thumbnails.cached(coverId),
  };
}

export function createLibrary(session: Session): Library {
  const { store, user } = session;
  const search = (query: string): SearchResults =>
    searchCatalogue(store.getState().catalogue, query, {
      stats: user.userData.store.getState().stats,
      now: Date.now(),
    });
  const keepingPart = keeping(session);
  return {
    store,
    whenReady: () => session.whenReady(),
    cancelScan: () => session.scanner.cancel(),
    ...keepingPart,
    ...adding(session, keepingPart.keep),
    ...maintaining(session),
    ...reading(session),
    search,
    playlistTracks: ({ query, trackIds }) =>
      query === undefined ? store.getState().catalogue.tracksOf(trackIds) : search(query).tracks,
    exportPlaylist,
    backUp: async () => (await import('./user/backup')).backUp(user.tables, await session.service()),
    restore: async (file) => (await import('./user/backup')).restore(file, user.tables, await session.service()),
  };
}
