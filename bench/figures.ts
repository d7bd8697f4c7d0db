import { cpus, loadavg } from 'node:os';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function report(title, rows) {
  console.log(
    `\n${title} (${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version})`,
  );
  const rounded = (value) => (typeof value === 'number' ? Number(value.toPrecision(3)) : value);
  console.table(
    rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, rounded(value)]))),
  );
}

/** Processor time, which other work on the machine disturbs less than the clock. */
export async function processorMs(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
