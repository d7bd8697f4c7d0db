// Recognises a file after it was moved, renamed, retagged or converted, so that the user's data stays with it.
import { withoutExtension } from '../../io/file-name';
import { compareText, groupBy } from '../collections';
import { hashText } from '../ids';
import type { AudioContent } from '../records';
import { fold } from './names';

const LENGTH_TOLERANCE_SECONDS = 2;

export interface Traits {
  audioKey: string;
  /** A hash of title, artist and album; empty without a title. */
  tagKey: string;
  duration: number;
}

export interface Identity extends Traits {
  id: string;
  rootId: string;
  path: string;
  addedAt: number;
  /** The file was not at its path when last looked for, or its root was removed. */
  isGone?: boolean;
}

export function traitsOf({ audioKey, songs: [{ title, artists, album, duration }] }: AudioContent): Traits {
  return { audioKey, tagKey: title ? hashText(fold([title, artists?.[0], album].join('\n'))) : '', duration };
}

/** At one path, only a file that differs in everything is another. */
export function isSameFile(before: Traits, now: Traits): boolean {
  return before.audioKey === now.audioKey || before.tagKey === now.tagKey || before.duration === now.duration;
}

function pathEnding({ path }: Identity, segments: number): string {
  return fold(withoutExtension(path)).split('/').slice(-segments).join('/');
}

/** From the surest sign to the weakest. */
const SIGNS: readonly ((file: Identity) => string | undefined)[] = [
  (file) => `${file.audioKey} ${file.tagKey} ${pathEnding(file, 3)}`,
  (file) => `${file.audioKey} ${file.tagKey} ${pathEnding(file, 1)}`,
  (file) => `${file.audioKey} ${file.tagKey}`,
  (file) => `${file.audioKey} ${pathEnding(file, 1)}`,
  (file) => file.audioKey,
  (file) => (file.tagKey ? `${file.tagKey} ${pathEnding(file, 1)}` : undefined),
  (file) => file.tagKey || undefined,
  (file) => `${file.duration} ${pathEnding(file, 1)}`,
];
/** Under the first signs, several matches are copies of one file, and any will do. */
const SIGNS_OF_COPIES = 2;

/** Pairs lost files with present ones, each at most once. Where it could be either of two files, it is neither. */
export function matchIdentities(
  lost: readonly Identity[],
  present: readonly Identity[],
  mayBe: (lost: Identity, present: Identity) => boolean = () => true,
): Map<Identity, Identity> {
  const pairs = new Map<Identity, Identity>();
  const taken = new Set<Identity>();
  const byPath = (a: Identity, b: Identity): number => compareText(a.path, b.path) || a.addedAt - b.addedAt;
  const fits = (a: Identity, b: Identity): boolean =>
    !taken.has(b) &&
    mayBe(a, b) &&
    (a.audioKey === b.audioKey || Math.abs(a.duration - b.duration) <= LENGTH_TOLERANCE_SECONDS);

  SIGNS.forEach((signOf, level) => {
    const seekers = groupBy(lost, (file) => (pairs.has(file) ? undefined : signOf(file)));
    if (seekers.size === 0) return;
    const candidates = groupBy(present, (file) => (taken.has(file) ? undefined : signOf(file)));
    for (const [sign, group] of seekers) {
      const isOfCopies = level < SIGNS_OF_COPIES;
      if (group.length > 1 && !isOfCopies) continue;
      const choices = candidates.get(sign)?.sort(byPath) ?? [];
      for (const seeker of group.sort(byPath)) {
        const fitting = choices.filter((choice) => fits(seeker, choice));
        if (fitting.length === 0 || (fitting.length > 1 && !isOfCopies)) continue;
        pairs.set(seeker, fitting[0]);
        taken.add(fitting[0]);
      }
    }
  });
  return pairs;
}
