import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Fault } from '../../formats/segment-decoder';
import { describeFault, verifyFile } from '../../formats/verify';
import { formatClock } from '../../io/clock';
import { isMediaError } from '../../io/errors';
import { kindOf } from '../../library/scan/file-kinds';
import { parseArguments } from '../arguments';
import { EXIT_DONE, EXIT_REFUSED, systemErrorCause, UsageError } from '../errors';
import { withAudioFile } from '../file-source';
import { listMusicFolder } from '../music-folder';
import { printJson, printLine, Progress } from '../terminal';

interface Verdict {
  path: string;
  /** `unchecked`: the file could not be read, or its format is not supported. */
  status: 'sound' | 'damaged' | 'unchecked';
  faults: Fault[];
}

/** A path that could not be listed carries the cause. */
interface Target {
  path: string;
  failure?: string;
}

function targetsIn(path: string): Target[] {
  try {
    if (!statSync(path).isDirectory()) return [{ path }];
    const { paths, failures } = listMusicFolder(path);
    return [
      ...paths
        .filter((name) => kindOf(name) === 'audio')
        .sort()
        .map((name) => ({ path: join(path, name) })),
      ...failures.map((failure) => ({ path: join(path, failure.path), failure: failure.message })),
    ];
  } catch (error) {
    return [{ path, failure: systemErrorCause(error) }];
  }
}

async function verdictOn({ path, failure }: Target, onProgress: (seconds: number) => void): Promise<Verdict> {
  if (failure) return { path, status: 'unchecked', faults: [{ seconds: 0, message: failure }] };
  try {
    const faults = await withAudioFile(path, (file) => verifyFile(file, onProgress));
    return { path, status: faults.length > 0 ? 'damaged' : 'sound', faults };
  } catch (error) {
    const status = isMediaError(error) && error.kind !== 'corrupt' ? 'unchecked' : 'damaged';
    return { path, status, faults: [{ seconds: 0, message: systemErrorCause(error) }] };
  }
}

function printVerdict({ path, status, faults }: Verdict): void {
  if (status === 'sound') printLine(`${path}: OK`);
  for (const fault of faults)
    printLine(`${path}: ${status === 'damaged' ? describeFault(fault) : `not checked: ${fault.message}`}`);
}

export async function run(args: string[]): Promise<number> {
  const { paths, has } = parseArguments(args, { json: 'boolean' });
  if (paths.length === 0) throw new UsageError('verify needs at least one file or folder');
  const targets = paths.flatMap(targetsIn);
  const progress = new Progress();
  const verdicts: Verdict[] = [];
  for (const [index, target] of targets.entries()) {
    const verdict = await verdictOn(target, (seconds) =>
      progress.show(() => `Verifying ${index + 1} of ${targets.length}, at ${formatClock(seconds)}: ${target.path}`),
    );
    progress.clear();
    verdicts.push(verdict);
    if (!has('json')) printVerdict(verdict);
  }
  const count = (status: Verdict['status']): number => verdicts.filter((verdict) => verdict.status === status).length;
  if (has('json')) printJson(verdicts);
  else if (verdicts.length !== 1)
    printLine(`${count('sound')} sound, ${count('damaged')} with damage, ${count('unchecked')} not checked`);
  return count('sound') === verdicts.length ? EXIT_DONE : EXIT_REFUSED;
}
