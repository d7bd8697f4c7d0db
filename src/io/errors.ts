export type MediaErrorKind = 'corrupt' | 'unsupported' | 'limit' | 'unreadable';

/** A fault of the file, not of the program. Its message is written for the listener. */
export class MediaError extends Error {
  constructor(
    readonly kind: MediaErrorKind,
    message: string,
  ) {
    super(message);
    this.name = 'MediaError';
  }
}

export class CorruptDataError extends MediaError {
  constructor(message: string, byteOffset?: number) {
    super('corrupt', byteOffset === undefined ? message : `${message} (at byte ${byteOffset})`);
  }
}

export class UnsupportedError extends MediaError {
  /** @param subject What the file needs, such as "WMA Lossless". */
  constructor(subject: string) {
    super('unsupported', `${subject} is not supported`);
  }
}

/** Goes by name because each worklet chunk has its own copy of the classes, which defeats `instanceof`. */
export function isMediaError(error: unknown): error is MediaError {
  return error instanceof Error && error.name === 'MediaError';
}

export function isDamage(error: unknown): error is MediaError {
  return isMediaError(error) && error.kind === 'corrupt';
}

/** Whether the fault lies in the bytes that were read, so that another part of the file is still worth trying. */
export function isContentError(error: unknown): error is MediaError {
  return isMediaError(error) && error.kind !== 'unreadable';
}

/** A codec's id as a file gives it, fit for a message. */
export function quoteId(id: string): string {
  return `"${id.slice(0, 40).replace(/[^ -~]/g, '?')}"`;
}

/** The cause in one line. Anything but a MediaError is a fault that no check foresaw, and is not shown raw. */
export function describeError(error: unknown): string {
  return isMediaError(error) ? error.message : 'the data is damaged in a way that cannot be read';
}
