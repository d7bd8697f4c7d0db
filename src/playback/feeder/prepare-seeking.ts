import type { Song } from '../../containers/container';
import type { AudioFile } from '../../formats/open';

/** A song, not an audiobook: reading it all is no more than playing it will do. */
const LARGEST_FILE_BYTES = 24 * 2 ** 20;
const STEP_BYTES = 2 * 2 ** 20;
/** Leaves the start of the sound alone, and lets other messages through between steps. */
const PAUSE_MS = 50;

/** Formats with no index, MP3 above all, build one as far as a seek needs. Seeking ahead of the listener has it ready. */
export async function prepareSeeking(audio: AudioFile, song: Song, isUnwanted: () => boolean): Promise<void> {
  if (audio.audioBytes > LARGEST_FILE_BYTES) return;
  const [stream] = song.streams;
  const steps = Math.round(audio.audioBytes / STEP_BYTES);
  try {
    for (let step = 1; step <= steps; step++) {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      if (isUnwanted()) return;
      const batches = stream.packetsFrom(Math.floor((stream.frames * step) / steps) - 1)[Symbol.asyncIterator]();
      await batches.next();
      await batches.return?.();
    }
  } catch {
    // Playing meets the same damage, and reports it in its place.
  }
}
