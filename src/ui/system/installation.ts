import { create } from 'zustand';
import { library } from '../../library';
import { player, playInOrder } from '../state/player';
import { succeeded } from '../state/toasts';

interface InstallPromptEvent extends Event {
  prompt(): Promise<unknown>;
}

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

/** Each is set while it is on offer. */
export const useInstallation = create<{ install?: () => void; update?: () => void; isUpdating?: boolean }>(() => ({}));

export function offerInstall(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    function install(): void {
      useInstallation.setState({ install: undefined });
      void (event as InstallPromptEvent).prompt();
    }
    useInstallation.setState({ install });
  });
}

/** Caches the app for offline use. A new version waits until the user takes it, and then reloads only that tab. */
export async function offerUpdates(): Promise<void> {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('./sw.js');
  const reload = (): void => location.reload();
  function update(): void {
    useInstallation.setState({ isUpdating: true });
    workbox.addEventListener('controlling', reload);
    workbox.messageSkipWaiting();
  }
  workbox.addEventListener('waiting', () => useInstallation.setState({ update }));
  // Another tab took the update: this one plays on, and reloads when its user says so.
  workbox.addEventListener('controlling', () =>
    useInstallation.setState((offers) => ({ update: offers.update && reload })),
  );
  // Where service workers are forbidden the app still works, online.
  await workbox.register().catch(() => undefined);
}

/** Plays the files that the system opens with the installed app. */
export function playLaunchedFiles(): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(async ({ files: handles }) => {
    if (handles.length === 0) return;
    player.engine.prepare();
    const files = await Promise.all(
      handles.map(async (handle) => ({ path: handle.name, file: await handle.getFile() })),
    );
    const outcome = await library.addFiles(files);
    if (succeeded(outcome)) playInOrder(outcome.tracks);
  });
}
