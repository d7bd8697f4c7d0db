// The results as Markdown. A ratio that misses its target is bold.
import type { CodecResult } from './codec-speed';
import { COMMAND_SECONDS, type CommandResult, LONGER_SECONDS } from './command-speed';
import { type Shares, totalOf } from './profiles';
import { COMMAND_TARGET, targetsFor } from './targets';

const SHOWN_FUNCTIONS = 14;

const row = (cells: string[]): string => `| ${cells.join(' | ')} |`;
const head = (...titles: string[]): string => `${row(titles)}\n${row(titles.map((_, i) => (i ? '--:' : '---')))}`;
const speed = (value?: number): string => (value ? `${Number(value.toPrecision(3))}` : '');
const bytes = (shares?: Shares): string => (shares ? totalOf(shares).toFixed(0) : '');

function ratio(ours?: number, theirs?: number, target = 0): string {
  if (!ours || !theirs) return '';
  const text = (ours / theirs).toFixed(2);
  return Number(text) < target ? `**${text}**` : text;
}

const pair = (...texts: string[]): string => texts.filter(Boolean).join(' / ');

export const CODEC_HEAD = head(
  ...['Input', 'Node', 'Chromium', 'ffmpeg', 'Scalar', 'WASM', '÷ scalar', 'Target', '÷ WASM', 'Bytes a packet'],
);

export function codecRow({ input, speeds, allocations }: CodecResult): string {
  const { node, chromium, ffmpeg, native, wasm } = speeds;
  const targets = targetsFor(input.id);
  return row([
    input.name,
    ...[node, chromium, ffmpeg, native, wasm].map(speed),
    pair(ratio(node, native, targets.native), ratio(chromium, native, targets.native)),
    `${targets.native}`,
    pair(ratio(node, wasm, targets.wasm), ratio(chromium, wasm, targets.wasm)),
    pair(bytes(allocations.node), bytes(allocations.chromium)),
  ]);
}

export const COMMAND_HEAD = head(
  ...['Input', 'Decoder', 'To a file', 'Ratio', 'To the null device', 'Ratio'],
  ...[COMMAND_SECONDS, LONGER_SECONDS].map((seconds) => `Peak MB, ${seconds / 60} min`),
);

export function commandRow({ input, decoder, toFile, toNowhere, peakBytes }: CommandResult): string {
  return row([
    input.name,
    speed(decoder),
    ...[toFile, toNowhere].flatMap((value) => [speed(value), ratio(value, decoder, COMMAND_TARGET)]),
    ...peakBytes.map((peak) => (peak / 1e6).toFixed(0)),
  ]);
}

export function profileLines({ input, profiles, allocations }: CodecResult): string[] {
  const lines = (byEngine: Record<string, Shares>, unit: string): string[] =>
    Object.entries(byEngine).flatMap(([engine, shares]) => {
      const largest = shares.filter(([, amount]) => amount >= 1).slice(0, SHOWN_FUNCTIONS);
      const list = largest.map(([name, amount]) => `${name} ${amount.toFixed(0)}`).join(', ');
      return list ? `- ${input.name}, ${engine}, ${unit}: ${list}` : [];
    });
  return [...lines(profiles, '% of time'), ...lines(allocations, 'bytes a packet')];
}
