import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Browser, chromium } from '@playwright/test';
import { chromiumOptions } from '../../e2e/support/chromium';
import { hasMusic, type Input, INPUTS, MissingError } from '../inputs';
import { measureCodec, type Settings } from './codec-speed';
import { COMMAND_INPUTS, measureCommand } from './command-speed';
import { CODEC_HEAD, codecRow, COMMAND_HEAD, commandRow, profileLines } from './tables';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    profile: { type: 'boolean', default: false },
    'node-only': { type: 'boolean', default: false },
    seconds: { type: 'string', default: '2' },
  },
});
const skipped = new Set<string>();

/** A filter is an id, or a family of them: "ape-" takes "ape-1000" and the rest. */
const matches = (filter: string, id: string): boolean =>
  filter.endsWith('-') ? `${id}-`.startsWith(filter) : id === filter;
const isChosen = (id: string): boolean => filters.length === 0 || filters.some((filter) => matches(filter, id));

async function launchBrowser(): Promise<Browser | undefined> {
  try {
    return await chromium.launch(chromiumOptions());
  } catch (error) {
    skipped.add(`Chromium: ${(error as Error).message.split('\n')[0]}`);
    return undefined;
  }
}

async function printTable(head: string, inputs: Input[], rowOf: (input: Input) => Promise<string>): Promise<void> {
  if (inputs.length > 0) console.log(`\n${head}`);
  for (const input of inputs) {
    try {
      console.log(await rowOf(input));
    } catch (error) {
      if (!(error instanceof MissingError)) throw error;
      skipped.add(`${input.name}: ${error.message}`);
    }
  }
}

async function printCodecs(inputs: Input[], settings: Settings): Promise<void> {
  const profiles: string[] = [];
  await printTable(CODEC_HEAD, inputs, async (input) => {
    const result = await measureCodec(input, settings);
    if (settings.isProfiling) profiles.push(...profileLines(result));
    return codecRow(result);
  });
  if (profiles.length > 0) console.log(`\n${profiles.join('\n')}`);
}

async function printCommand(scratch: string): Promise<void> {
  execFileSync('npm', ['run', '-s', 'build:cli'], { stdio: 'inherit' });
  const inputs = INPUTS.filter(({ id }) => COMMAND_INPUTS.includes(id));
  await printTable(COMMAND_HEAD, inputs, async (input) => commandRow(await measureCommand(input, scratch)));
}

const ids = [...INPUTS.map(({ id }) => id), 'command'];
const unknown = filters.find((filter) => !ids.some((id) => matches(filter, id)));
if (unknown) {
  console.error(`No benchmark is called "${unknown}". There are: ${ids.join(', ')}.`);
  process.exit(2);
}

const inputs = INPUTS.filter(({ id }) => isChosen(id));
const scratch = mkdtempSync(join(tmpdir(), 'spindle-bench-'));
const browser = flags['node-only'] || inputs.length === 0 ? undefined : await launchBrowser();
try {
  const versions = `Node ${process.versions.node}${browser ? `, Chromium ${browser.version()}` : ''}`;
  console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, ${versions}`);
  console.log('Speeds are multiples of real time, by CPU time. Pairs are Node / Chromium. Bold misses its target.');
  if (!hasMusic) console.log('There is no corpus (SPINDLE_CORPUS), so the encoders were given a synthetic signal.');
  await printCodecs(inputs, {
    browser,
    scratch,
    isProfiling: flags.profile,
    roundsSeconds: Number(flags.seconds),
    onSkip: (what) => skipped.add(what),
  });
  if (isChosen('command')) await printCommand(scratch);
  if (skipped.size > 0) console.log(`\nSkipped:\n${[...skipped].map((what) => `- ${what}`).join('\n')}`);
} finally {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
}
