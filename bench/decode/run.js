// Bundles the benchmark as the app is bundled, then runs it. docs/performance.md describes its arguments.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('../..', import.meta.url));
const outDir = '.cache/bench-decode';
const input = ['main', 'node-host', 'subject'].map((name) => `bench/decode/${name}.ts`);

await build({
  root,
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  // The product's own dependencies go into the bundle, for the browser's sake; the peers stay outside it.
  ssr: { noExternal: ['fflate'], resolve: { conditions: ['browser'] } },
  // As `var`, the decoders' tables would stop being constants to the JIT.
  build: { ssr: true, target: 'es2023', outDir, rolldownOptions: { input, output: { topLevelVar: false } } },
});
const { status } = spawnSync(process.execPath, [`${outDir}/main.js`, ...process.argv.slice(2)], {
  cwd: root,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
