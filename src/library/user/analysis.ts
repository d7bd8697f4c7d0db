import type { Analysis, Catalogue, Problem, Track } from '../model';
import type { StoredAnalysis } from './user-tables';

export function currentAnalysis(stored: StoredAnalysis | undefined, { duration, size, modifiedAt }: Track): Analysis {
  return {
    loudness: stored?.measuredDuration === duration ? stored.loudness : undefined,
    faults: stored?.verifiedSize === size && stored.verifiedModifiedAt === modifiedAt ? stored.faults : undefined,
  };
}

export function stampAnalysis({ loudness, faults }: Analysis, track: Track): StoredAnalysis {
  return {
    ...(loudness && { loudness, measuredDuration: track.duration }),
    ...(faults && { faults, verifiedSize: track.size, verifiedModifiedAt: track.modifiedAt }),
  };
}

export function faultProblems(rows: ReadonlyMap<string, StoredAnalysis>, catalogue: Catalogue): Problem[] {
  const problems: Problem[] = [];
  for (const [trackId, stored] of rows) {
    const track = stored.faults?.length ? catalogue.track(trackId) : undefined;
    const faults = track && currentAnalysis(stored, track).faults;
    if (faults)
      problems.push({ id: trackId, trackId, rootId: track.rootId, path: track.path, message: faults.join('; ') });
  }
  return problems;
}
