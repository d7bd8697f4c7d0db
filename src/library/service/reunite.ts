import { placeKey } from '../paths';
import { type Identity, matchIdentities } from '../rules/identity';
import type { ScanContext } from './root-scan';

/** Gives each new file that turns out to be a lost one its old id back, and with it the user's data. */
export async function reuniteLostFiles({ tables, copies, host, onChange }: ScanContext): Promise<void> {
  const all = tables.identities.all();
  const lost = all.filter(({ isGone }) => isGone);
  const oldest = lost.reduce((earliest, { addedAt }) => Math.min(earliest, addedAt), Infinity);
  const present = all.filter(({ isGone, addedAt }) => !isGone && addedAt > oldest);
  const pairs = [...matchIdentities(lost, present, (gone, found) => found.addedAt > gone.addedAt)];
  if (pairs.length === 0) return;

  // The user's data moves first: if the tab dies here, the next scan finds the same pairs.
  await host.renameFiles(pairs.map(([gone, found]) => [found.id, gone.id]));
  const leftBehind = pairs.filter(([gone]) => tables.files.get(placeKey(gone))?.id === gone.id);
  await copies.move(leftBehind);
  for (const [gone] of leftBehind) tables.files.delete(placeKey(gone));
  for (const [{ id, addedAt }, found] of pairs) {
    tables.identities.delete(found.id);
    tables.identities.set({ ...found, id, addedAt });
    const record = tables.files.get(placeKey(found));
    if (record?.id === found.id) tables.files.set({ ...record, id, addedAt, formerId: found.id });
  }
  onChange();
}

/** Finds a backup's files here. Those that are not here yet wait as lost ones. Returns the ids of the others. */
export function adoptIdentities({ tables }: ScanContext, foreign: readonly Identity[]): [string, string][] {
  const isHere = ({ id }: Identity): boolean => {
    const own = tables.identities.get(id);
    return own !== undefined && !own.isGone;
  };
  const foreignIds = new Set(foreign.map(({ id }) => id));
  const present = tables.identities.all().filter(({ id, isGone }) => !isGone && !foreignIds.has(id));
  const unknown = foreign.filter((identity) => !isHere(identity));
  const pairs = matchIdentities(unknown, present);
  for (const identity of unknown) {
    if (pairs.has(identity) || tables.identities.get(identity.id)) continue;
    tables.identities.set({ ...identity, rootId: '', addedAt: Math.min(identity.addedAt, Date.now()), isGone: true });
  }
  return [...foreign.filter(isHere).map((own) => [own, own]), ...pairs].map(([from, to]) => [from.id, to.id]);
}
