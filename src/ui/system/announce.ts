import { library } from '../../library';
import type { Track } from '../../library/model';
import { SystemControls } from '../../playback/media-session';
import { currentEntry } from '../../playback/queue';
import { currentCatalogue } from '../state/library';
import { player } from '../state/player';

/** Shows the current track in the tab's title and in the system's media controls. */
export function announceCurrentTrack(): void {
  const controls = 'mediaSession' in navigator ? new SystemControls(player) : undefined;
  let shown: Track | undefined;

  async function show(track: Track | undefined): Promise<void> {
    shown = track;
    document.title = track ? `${[track.title, track.credit].filter(Boolean).join(' · ')} – Spindle` : 'Spindle';
    const cover = track?.coverId && (await library.thumbnailUrl(track.coverId));
    if (shown !== track) return;
    const artwork = [{ src: cover || 'icon-512.png' }];
    controls?.show(
      track && { title: track.title, artist: track.credit, album: track.albumTitle, duration: track.duration, artwork },
    );
  }

  function update(): void {
    const entry = currentEntry(player.state.queue);
    const track = entry && currentCatalogue().track(entry.trackId);
    if (track !== shown) void show(track);
  }

  player.store.subscribe(update);
  library.store.subscribe(update);
}
