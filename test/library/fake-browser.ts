// The whole library in one thread, over a disk in memory. The browser tests cover the real workers and handles.
import { afterEach, vi } from 'vitest';
import { createLibrary } from '../../src/library/create-library';
import { connect } from '../../src/library/rpc';
import { readerJobs } from '../../src/library/scan/reader-jobs';
import { ReaderPool } from '../../src/library/scan/reader-pool';
import { LibraryService } from '../../src/library/service/library-service';
import { Session } from '../../src/library/session';
import { memoryDatabase } from '../../src/library/storage/database';
import { StorageMonitor } from '../../src/library/storage/storage-monitor';

const channels = new Set<BroadcastChannel>();
vi.stubGlobal(
  'BroadcastChannel',
  class extends BroadcastChannel {
    constructor(name) {
      super(name);
      channels.add(this);
    }
    postMessage(message) {
      if (channels.has(this)) super.postMessage(message);
    }
  },
);

/** Closes the tabs' ears, as closing the tabs would. */
export function closeTabs() {
  for (const channel of channels) channel.close();
  channels.clear();
}
afterEach(closeTabs);

/** Passes messages by reference, because fake handles cannot be cloned. */
export function portPair() {
  const ports = [0, 1].map((side) => ({
    onmessage: null,
    postMessage: (data) => void setImmediate(() => ports[1 - side].onmessage?.({ data })),
  }));
  return ports;
}

export function fakeWorker(jobs) {
  const [outside, inside] = portPair();
  connect(inside, () => jobs);
  return Object.assign(outside, { onerror: null, terminate: () => (inside.postMessage = () => undefined) });
}

const isHidden = (name) => /[?:"]|\.$/.test(name);

export class Disk {
  files = new Map<string, File>();
  permission = 'granted';
  isPlugged = true;
  unlistable = new Set<string>();
  private clock = 1000;

  constructor(files = {}) {
    this.write(files);
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      this.files.set(path, new File([content], path.split('/').at(-1)!, { lastModified: this.clock++ }));
    }
  }

  move(from, to) {
    this.write({ [to]: this.files.get(from) });
    this.files.delete(from);
  }

  /** As an input gives them. */
  list(name = 'Music') {
    return Array.from(this.files, ([path, file]) => ({ path: `${name}/${path}`, file }));
  }

  /** Hides the names that Chromium's handles hide. */
  handle(folder = '') {
    const prefix = folder && `${folder}/`;
    const children = () => {
      if (!this.isPlugged || this.permission !== 'granted' || this.unlistable.has(folder))
        throw new DOMException('', 'NotFoundError');
      const names = [...this.files.keys()]
        .filter((path) => path.startsWith(prefix))
        .map((path) => path.slice(prefix.length).split('/')[0]);
      return [...new Set(names)].filter((name) => !isHidden(name));
    };
    const child = (name) => {
      if (isHidden(name)) throw new TypeError('Name is not allowed.');
      if (!children().includes(name)) throw new DOMException('', 'NotFoundError');
      const file = this.files.get(prefix + name);
      return file ? { kind: 'file', name, getFile: async () => file } : this.handle(prefix + name);
    };
    return {
      kind: 'directory',
      name: folder.split('/').at(-1) || 'Music',
      disk: this,
      folder,
      async *keys() {
        yield* children();
      },
      async *values() {
        yield* children().map(child);
      },
      getDirectoryHandle: async (name) => child(name),
      getFileHandle: async (name) => child(name),
      resolve: async (inner) =>
        inner.disk === this && `${inner.folder}/`.startsWith(prefix)
          ? inner.folder.slice(prefix.length).split('/')
          : null,
      queryPermission: async () => this.permission,
      requestPermission: async () => (this.permission = 'granted'),
    };
  }
}

/** `reads` lists the names of the files whose content was read. */
export async function openTab(database = memoryDatabase()) {
  const reads = [];
  const jobs = { ...readerJobs, read: (file, ...rest) => (reads.push(file.name), readerJobs.read(file, ...rest)) };
  const storage = new StorageMonitor(async () => database);
  const session = new Session(storage, () => {
    const [page, worker] = portPair();
    const readers = new ReaderPool({ spawn: () => fakeWorker(jobs), size: 1, stallMs: 60_000 });
    connect(worker, (host) => new LibraryService(database, host, readers));
    return page;
  });
  const library = createLibrary(session);
  const { userData } = session.user;
  await Promise.all([library.whenReady(), session.user.load()]);
  const state = () => library.store.getState();
  return {
    library,
    userData,
    storage,
    database,
    reads,
    state,
    titles: () => state().catalogue.tracks.map(({ title }) => title),
    track: (title) => state().catalogue.tracks.find((track) => track.title === title)!,
    pick(handle) {
      vi.stubGlobal('showDirectoryPicker', async () => handle);
      return library.pickFolder();
    },
  };
}
