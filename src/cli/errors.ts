import { getSystemErrorMap } from 'node:util';
import { describeError } from '../io/errors';
import { printable } from './terminal';

export const EXIT_DONE = 0;
export const EXIT_REFUSED = 1;
export const EXIT_USAGE = 2;

export class UsageError extends Error {}

/** "no such file or directory" for ENOENT, and so on. */
export function systemErrorCause(error: unknown): string {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || describeError(error);
}

/** Prints the one line that names the file and the cause, and returns the exit status. */
export function refuse(path: string, error: unknown): number {
  process.stderr.write(`spindle: ${printable(`${path}: ${systemErrorCause(error)}`)}\n`);
  if (process.env.SPINDLE_DEBUG) console.error(error);
  return EXIT_REFUSED;
}
