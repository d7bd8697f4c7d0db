import { extensionOf } from '../../io/file-name';
import type { Outcome, Track, TrackFiles } from '../model';
import type { Place } from '../service/protocol';
import type { Roots } from './roots';

/** A File from an input is a snapshot, which only a read shows to be out of date. */
function isReadable(file: File): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}

/** Tries the original, then the kept copy, and only then a prompt. */
export async function openTrackFiles(
  track: Track,
  roots: Roots,
  openCopy: (place: Place) => Promise<File | undefined>,
  mayAsk: boolean,
): Promise<Outcome<TrackFiles>> {
  const { rootId } = track;
  async function open(path: string): Promise<File | undefined> {
    const original = await roots.reach({ rootId, path });
    if (!track.isKept || (original && (await isReadable(original)))) return original;
    return openCopy({ rootId, path });
  }

  let file = await open(track.path);
  if (!file && mayAsk && (await roots.handleOf(rootId, true))) file = await open(track.path);
  if (!file) return roots.explainMissing(track);
  const companions: TrackFiles['companions'] = {};
  for (const path of track.companions ?? []) {
    const companion = await open(path);
    if (companion) companions[extensionOf(path)] = companion;
  }
  return { ok: true, file, companions };
}
