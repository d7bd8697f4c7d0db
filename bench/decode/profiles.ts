import { INPUT_SECONDS } from '../inputs';
import type { Engine } from './engines';
import type { Workload } from './native-peers';

interface CallFrame {
  functionName: string;
}

interface HeapNode {
  callFrame: CallFrame;
  selfSize: number;
  children: HeapNode[];
}

/** Amounts by function name, largest first. */
export type Shares = [name: string, amount: number][];

const ALLOCATION_SECONDS = INPUT_SECONDS / 3;
const PROFILED_CPU_SECONDS = 2;

export const totalOf = (shares: Shares): number => shares.reduce((sum, [, amount]) => sum + amount, 0);

function sumByName(amounts: Shares): Shares {
  const sums = new Map<string, number>();
  for (const [name, amount] of amounts) if (amount > 0) sums.set(name, (sums.get(name) ?? 0) + amount);
  return [...sums].sort((a, b) => b[1] - a[1]);
}

/** Leaves out what the inspector itself allocates, which is not under `decodePackets`. */
function decoderAllocations({ callFrame, selfSize, children }: HeapNode, isInside = false): Shares {
  const own: Shares = isInside ? [[callFrame.functionName, selfSize]] : [];
  const areChildrenInside = isInside || callFrame.functionName === 'decodePackets';
  return own.concat(children.flatMap((child) => decoderAllocations(child, areChildrenInside)));
}

async function sampleAllocations(engine: Engine): Promise<Shares> {
  await engine.call('startPackets');
  await engine.inspect('HeapProfiler.startSampling', {
    samplingInterval: 512,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  const packets = await engine.call('decodePackets', ALLOCATION_SECONDS);
  const { profile } = await engine.inspect<{ profile: { head: HeapNode } }>('HeapProfiler.stopSampling');
  return sumByName(decoderAllocations(profile.head)).map(([name, bytes]) => [name, bytes / packets]);
}

/** Bytes a packet in a warm decoder: the least of a few passes, as the compiler's own allocations fall into some. */
export async function allocationProfile(engine: Engine): Promise<Shares> {
  await engine.call('preparePackets');
  await engine.call('startPackets');
  await engine.call('decodePackets', ALLOCATION_SECONDS);
  let least = await sampleAllocations(engine);
  for (let pass = 1; pass < 3 && totalOf(least) >= 1; pass++) {
    const shares = await sampleAllocations(engine);
    if (totalOf(shares) < totalOf(least)) least = shares;
  }
  return least;
}

/** Percentages of the time. Code that was inlined may count towards its caller. */
export async function timeProfile(engine: Engine, { repeats, limit }: Workload): Promise<Shares> {
  await engine.inspect('Profiler.enable');
  await engine.inspect('Profiler.setSamplingInterval', { interval: 500 });
  await engine.inspect('Profiler.start');
  const end = (await engine.cpuSeconds()) + PROFILED_CPU_SECONDS;
  while ((await engine.cpuSeconds()) < end) await engine.call('decodeFile', repeats, limit);
  type Profile = { nodes: { callFrame: CallFrame; hitCount?: number }[] };
  const { profile } = await engine.inspect<{ profile: Profile }>('Profiler.stop');
  const hits = sumByName(profile.nodes.map(({ callFrame, hitCount = 0 }) => [callFrame.functionName, hitCount]));
  const busy = hits.filter(([name]) => name !== '(idle)' && name !== '(program)');
  return busy.map(([name, count]) => [name || '(anonymous)', (100 * count) / totalOf(busy)]);
}
