import { create } from 'zustand';
import type { Outcome } from '../../library/model';

const SHOWN_MS = 5000;
const ACTIONABLE_MS = 10_000;
const MOST_TOASTS = 3;

export interface Toast {
  id: number;
  message: string;
  isError?: boolean;
  action?: { label: string; run(): void };
}

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

let lastId = 0;

export function dismissToast(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

export function showToast(message: string, options: Pick<Toast, 'isError' | 'action'> = {}): void {
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((toast) => toast.message !== message), { id, message, ...options }].slice(-MOST_TOASTS),
  }));
  setTimeout(() => dismissToast(id), options.action || options.isError ? ACTIONABLE_MS : SHOWN_MS);
}

export function offerUndo(message: string, undo: () => void): void {
  showToast(message, { action: { label: 'Undo', run: undo } });
}

/** Tells the user of a failure, unless they cancelled. */
export function succeeded<Value>(outcome: Outcome<Value>): outcome is { ok: true } & Value {
  if (!outcome.ok && outcome.reason !== 'cancelled') showToast(outcome.message, { isError: true });
  return outcome.ok;
}
