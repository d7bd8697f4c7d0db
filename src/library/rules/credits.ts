import { nameKey, tidy } from './names';

export const VARIOUS_ARTISTS = 'Various Artists';
export const UNKNOWN_ARTIST = 'Unknown Artist';

const LIST_SEPARATOR = / \/ |; /;
const BRACKETED_GUEST = / [([](?:feat\.|ft\.|featuring) ([^)\]]+)[)\]]/gi;
const GUEST = / (?:feat\.|ft\.|featuring) /i;

export function isVarious(name: string): boolean {
  return /^(various( artists?)?|v\.?\/?a\.?)$/i.test(name);
}

function distinct(names: string[]): string[] {
  const tidied = names.map(tidy).filter(Boolean);
  if (tidied.length < 2) return tidied;
  const keys = tidied.map(nameKey);
  return tidied.filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** For genres and composers. A bare slash, a comma or an ampersand may be part of a name. */
export function splitList(values: readonly string[] = []): string[] {
  return distinct(values.flatMap((value) => value.split(LIST_SEPARATOR)));
}

export function splitArtists(credits: readonly string[] = []): string[] {
  return splitList(credits.flatMap((credit) => credit.replace(BRACKETED_GUEST, '; $1').split(GUEST)));
}

export function joinCredit(credits: readonly string[] = []): string {
  return distinct([...credits]).join(', ');
}
