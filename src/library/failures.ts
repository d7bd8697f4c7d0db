import type { Failure, FailureReason } from './model';

export function failure(reason: FailureReason, message: string): Failure {
  return { ok: false, reason, message };
}

/** The name of a DOMException, such as "NotFoundError". */
export function errorName(error: unknown): string | undefined {
  return (error as { name?: string } | null | undefined)?.name;
}
