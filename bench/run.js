// Usage: node bench/run.js library|playback [NAME [ARGUMENT...]]. Bundles each benchmark as the app is bundled, then runs it.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const SUITES = { library: ['tags', 'search', 'scale', 'scan'], playback: ['latency', 'callbacks', 'soak'] };

const root = fileURLToPath(new URL('..', import.meta.url));
const [suite, only, ...args] = process.argv.slice(2);
const names = SUITES[suite]?.filter((name) => !only || name === only);
if (!names?.length) throw new Error(`The benchmarks are: ${JSON.stringify(SUITES)}`);

for (const name of names) {
  const outDir = `.cache/bench-${suite}/${name}`;
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { ssr: `bench/${suite}/${name}.ts`, outDir, rolldownOptions: { output: { topLevelVar: false } } },
  });
  execFileSync(process.execPath, [`${outDir}/${name}.js`, ...args], { cwd: root, stdio: 'inherit' });
}
