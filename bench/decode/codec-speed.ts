import type { Browser } from '@playwright/test';
import { type Input, INPUT_SECONDS, inputFile, MissingError } from '../inputs';
import { type Engine, speedOfCall, startNode, startPage } from './engines';
import { ffmpegPass, sidplayfpPass, type Workload } from './native-peers';
import { allocationProfile, type Shares, timeProfile } from './profiles';
import { WASM_PEERS } from './wasm-peers';

const FEWEST_ROUNDS = 2;
const MOST_ROUNDS_A_SECOND = 4;
const WARMING_SECONDS = 0.6;
/** The Ogg peers gain a quarter or more over their first ten passes. */
const PEER_WARMING_ROUNDS = 8;
/** The WASM peers get the better of streaming and of one call for the whole file. */
const PEER_CHUNK_BYTES = [2 ** 16, 2 ** 30];

export type Contender = 'node' | 'chromium' | 'ffmpeg' | 'native' | 'wasm';
type EngineName = 'node' | 'chromium';
type Pass = () => number | Promise<number>;

export interface CodecResult {
  input: Input;
  /** Multiples of real time. */
  speeds: Partial<Record<Contender, number>>;
  allocations: Partial<Record<EngineName, Shares>>;
  profiles: Partial<Record<EngineName, Shares>>;
}

export interface Settings {
  browser?: Browser;
  isProfiling: boolean;
  /** No new round starts after this much CPU time, which keeps the slow codecs from taking over the run. */
  roundsSeconds: number;
  scratch: string;
  onSkip(what: string): void;
}

function nativePasses({ id }: Input, workload: Workload, scratch: string): [Contender, Pass][] {
  if (id === 'sid') return [['native', sidplayfpPass(workload, scratch)]];
  return [
    ['ffmpeg', ffmpegPass(workload, false)],
    ['native', ffmpegPass(workload, true)],
  ];
}

async function warmedWasmPass({ id }: Input, engine: Engine): Promise<Pass> {
  let chunkSizes = PEER_CHUNK_BYTES;
  async function pass(): Promise<number> {
    const speeds = new Map<number, number>();
    for (const chunkBytes of chunkSizes) {
      try {
        await engine.call('preparePeer', id);
        speeds.set(chunkBytes, await speedOfCall(engine, 'decodeWithPeer', chunkBytes));
      } catch (error) {
        // Some peers manage only one of the two ways.
        if (speeds.size === 0 && chunkBytes === chunkSizes.at(-1)) throw new MissingError(String(error));
      }
    }
    chunkSizes = [...speeds.keys()];
    return Math.max(...speeds.values());
  }
  for (let round = 0; round < PEER_WARMING_ROUNDS; round++) await pass();
  return pass;
}

async function warmUp(engine: Engine): Promise<void> {
  const end = (await engine.cpuSeconds()) + WARMING_SECONDS;
  while ((await engine.cpuSeconds()) < end) await engine.call('decodeFile', 1, INPUT_SECONDS / 4);
}

/** The contenders take turns, so that a busy spell on the machine slows them all. */
async function bestOfRounds(passes: Map<Contender, Pass>, budget: number, onSkip: (error: unknown) => void) {
  const speeds: CodecResult['speeds'] = {};
  const mostRounds = budget * MOST_ROUNDS_A_SECOND;
  for (let round = 0, spent = 0; round < FEWEST_ROUNDS || (round < mostRounds && spent < budget); round++) {
    for (const [contender, pass] of passes) {
      try {
        const speed = await pass();
        speeds[contender] = Math.max(speeds[contender] ?? 0, speed);
        spent += INPUT_SECONDS / speed;
      } catch (error) {
        onSkip(error);
        passes.delete(contender);
      }
    }
  }
  return speeds;
}

export async function measureCodec(input: Input, settings: Settings): Promise<CodecResult> {
  function skipPeer(error: unknown): void {
    if (!(error instanceof MissingError)) throw error;
    settings.onSkip(`A peer for ${input.name}: ${error.message}`);
  }
  const path = inputFile(input);
  const node = startNode(path);
  const peer = WASM_PEERS[input.id] && startNode(path);
  const ours = new Map<EngineName, Engine>([['node', node]]);
  try {
    if (settings.browser) ours.set('chromium', await startPage(settings.browser, path));
    const seconds = Math.min(INPUT_SECONDS, await node.call('songSeconds'));
    const workload = { path, repeats: Math.ceil(INPUT_SECONDS / seconds - 0.01), limit: INPUT_SECONDS };
    for (const engine of ours.values()) await warmUp(engine);

    const passes = new Map<Contender, Pass>();
    for (const [name, engine] of ours) {
      passes.set(name, () => speedOfCall(engine, 'decodeFile', workload.repeats, workload.limit));
    }
    if (peer) await warmedWasmPass(input, peer).then((pass) => passes.set('wasm', pass), skipPeer);
    try {
      for (const [name, pass] of nativePasses(input, workload, settings.scratch)) passes.set(name, pass);
    } catch (error) {
      skipPeer(error);
    }

    const speeds = await bestOfRounds(passes, settings.roundsSeconds, skipPeer);
    const result: CodecResult = { input, speeds, allocations: {}, profiles: {} };
    for (const [name, engine] of ours) {
      if (settings.isProfiling) result.profiles[name] = await timeProfile(engine, workload);
      result.allocations[name] = await allocationProfile(engine);
    }
    return result;
  } finally {
    for (const engine of [...ours.values(), peer]) await engine?.close();
  }
}
