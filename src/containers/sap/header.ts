import { latin1 } from '../../io/bytes';
import { CorruptDataError } from '../../io/errors';
import { withinLimit } from '../../io/limits';

const LINE_FEED = 0x0a;
/** Far more than any tag needs. */
const LONGEST_LINE = 1024;

export interface SapTime {
  seconds: number;
  loops: boolean;
}

/** The lines of text before the binary part: each a name and perhaps an argument. */
export class SapHeader {
  /** One a song, in order. */
  readonly times: (SapTime | undefined)[] = [];
  /** Where the binary part starts. */
  readonly length: number;
  private readonly argumentsByName = new Map<string, string>();

  constructor(bytes: Uint8Array) {
    let offset = 0;
    for (let lines = 1; offset < bytes.length && bytes[offset] !== 0xff; lines++) {
      const end = bytes.indexOf(LINE_FEED, offset);
      if (end < 0) throw new CorruptDataError('SAP: the header is cut short', offset);
      withinLimit('tagFields', lines);
      const line = latin1(bytes.subarray(offset, Math.min(end, offset + LONGEST_LINE))).trim();
      offset = end + 1;
      // A register dump has no marker of its own, and follows an empty line.
      if (line === '' && this.text('TYPE') === 'R') break;
      const name = line.split(' ', 1)[0];
      const argument = line.slice(name.length).trim();
      if (name === 'TIME') this.times.push(parseTime(argument));
      else this.argumentsByName.set(name, argument);
    }
    this.length = offset;
  }

  has(name: string): boolean {
    return this.argumentsByName.has(name);
  }

  /** Without its quotes. */
  text(name: string): string | undefined {
    return this.argumentsByName.get(name)?.replace(/^"(.*)"$/, '$1');
  }

  decimal(name: string): number | undefined {
    return this.number(name, /^\d{1,5}$/, 10);
  }

  address(name: string): number | undefined {
    return this.number(name, /^[\da-f]{1,4}$/i, 16);
  }

  private number(name: string, pattern: RegExp, radix: number): number | undefined {
    const argument = this.argumentsByName.get(name);
    if (argument === undefined) return undefined;
    if (!pattern.test(argument)) throw new CorruptDataError(`SAP: the ${name} line holds no valid number`);
    return parseInt(argument, radix);
  }
}

function parseTime(argument: string): SapTime | undefined {
  const match = /^(\d{1,3}):(\d\d(?:\.\d+)?)( +LOOP)?$/.exec(argument);
  const seconds = match ? 60 * Number(match[1]) + Number(match[2]) : 0;
  return seconds > 0 ? { seconds, loops: match?.[3] !== undefined } : undefined;
}
