import type { Library, UserData } from '../api';
import type { Track } from '../model';
import { Job } from './job';

/** Counts of files. */
export interface VerifyingResult {
  sound: number;
  damaged: number;
  unchecked: number;
  isCancelled: boolean;
}

/** A file is decoded once however many tracks it holds. Its faults, timed from the file's start, go to the first. */
export async function verifyTracks(
  tracks: readonly Track[],
  library: Library,
  userData: UserData,
): Promise<VerifyingResult> {
  const files = new Map<string, Track[]>();
  for (const track of tracks) {
    const key = `${track.rootId}/${track.path}`;
    files.set(key, [...(files.get(key) ?? []), track]);
  }
  const job = new Job('verify', tracks, library);
  const result = { sound: 0, damaged: 0, unchecked: 0 };
  for (const sharing of files.values()) {
    const seconds = sharing.reduce((sum, track) => sum + track.duration, 0);
    const outcome = await job.step(sharing[0], (worker, source) => worker.verify(source), seconds);
    if (job.isCancelled) break;
    const faults = outcome.ok ? outcome.faults : outcome.reason === 'invalid' ? [outcome.message] : undefined;
    result[!faults ? 'unchecked' : faults.length > 0 ? 'damaged' : 'sound']++;
    if (faults)
      await userData.saveAnalysis(
        sharing.map((track, index) => ({ track, analysis: { faults: index === 0 ? faults : [] } })),
      );
  }
  job.end();
  return { ...result, isCancelled: job.isCancelled };
}
