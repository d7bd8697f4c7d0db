import { parseArgs } from 'node:util';
import { UsageError } from './errors';

export interface Arguments {
  paths: string[];
  has(flag: string): boolean;
  text(flag: string): string | undefined;
  /** A number that is not negative. */
  number(flag: string): number | undefined;
}

export function parseArguments(args: string[], flags: Record<string, 'string' | 'boolean'>): Arguments {
  const options = Object.fromEntries(Object.entries(flags).map(([name, type]) => [name, { type }]));
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const text = (flag: string): string | undefined => values[flag]?.toString();
    return { paths: positionals, has: (flag) => flag in values, text, number: (flag) => parseNumber(flag, text(flag)) };
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

function parseNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = text.trim() === '' ? NaN : Number(text);
  if (!(value >= 0 && value < Infinity)) throw new UsageError(`--${flag} takes a number of 0 or more, not "${text}"`);
  return value;
}
