import type { Failure, FailureReason } from './model';

export function failure(reason: FailureReason, message: string): Failure {
  return { ok: false, reason, message };
}

/** The name of a DOMException, such as "NotFoundError". */
export function errorName(error: unknown): string | undefined {
  return (error as { name?: string } | null | undefined)?.name;
}

/** Whether it is the whole folder that cannot be reached, not one file. */
export function isOutOfReach({ reason }: Failure): boolean {
  return reason === 'needs-permission' || reason === 'needs-relinking' || reason === 'unavailable';
}
