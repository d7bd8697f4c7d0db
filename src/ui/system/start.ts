import { library, userData } from '../../library';
import { player } from '../state/player';
import { preferences } from '../state/preferences';
import { resumeMeasuring } from '../upkeep/resume';
import { announceCurrentTrack } from './announce';
import { offerInstall, offerUpdates, playLaunchedFiles } from './installation';
import { takeTurnsWithOtherTabs } from './other-tabs';
import { rememberSession } from './session';
import { listenForShortcuts } from './shortcuts';

/** Everything that lives as long as the page and draws nothing. */
export function startSystem(): void {
  library.start();
  void rememberSession();
  preferences.subscribe(({ theme }) => (document.documentElement.dataset.theme = theme));
  userData.analysisVersion.subscribe(() => player.refreshTracks());
  // The first click of any kind warms the audio system, so that the first press of Play is as quick as later ones.
  addEventListener('click', () => player.engine.prepare(), { once: true, capture: true });
  announceCurrentTrack();
  takeTurnsWithOtherTabs();
  listenForShortcuts();
  resumeMeasuring();
  offerInstall();
  playLaunchedFiles();
  void offerUpdates();
}
