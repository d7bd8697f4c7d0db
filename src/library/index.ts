// The page's one library. api.ts describes it.
import type { Library, Storage, UserData } from './api';
import { createLibrary } from './create-library';
import { type ServiceStarter, Session } from './session';
import { StorageMonitor } from './storage/storage-monitor';

const startWorker: ServiceStarter = (database, onCrash) => {
  const worker = new Worker(new URL('./service/library.worker.ts', import.meta.url), {
    type: 'module',
    name: 'library',
  });
  // An error thrown in a running worker does not end it; a plain event means that it never started.
  worker.onerror = (event: Event) => (event instanceof ErrorEvent ? undefined : onCrash());
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ port: port2, hasDatabase: !database.trouble }, [port2]);
  return port1;
};

const session = new Session(new StorageMonitor(), startWorker);

export const library: Library = createLibrary(session);
export const userData: UserData = session.user.userData;
export const storage: Storage = session.storage;
