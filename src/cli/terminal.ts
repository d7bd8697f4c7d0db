const PROGRESS_INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Text from a file on one line, with no control code that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[\r\n\t]+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function printLine(text = ''): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** JSON.stringify leaves DEL and the C1 control codes raw. */
export function printJson(value: unknown): void {
  const escape = (code: string): string => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escape)}\n`);
}

/** One line on standard error that rewrites itself. Silent unless that is a terminal and the work takes a while. */
export class Progress {
  private shownAt = Date.now();
  private isShown = false;

  show(text: () => string): void {
    if (!process.stderr.isTTY || Date.now() - this.shownAt < PROGRESS_INTERVAL_MS) return;
    this.shownAt = Date.now();
    this.isShown = true;
    process.stderr.write(ERASE_LINE + printable(text()).slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
