// Usage: node bench/library/run.js [scan|scale|search|tags]... Bundles each benchmark as the app is bundled, then runs it.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const ALL = ['tags', 'search', 'scale', 'scan'];
const root = fileURLToPath(new URL('../..', import.meta.url));
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
if (!names.every((name) => ALL.includes(name))) throw new Error(`The benchmarks are: ${ALL.join(', ')}.`);

for (const name of names) {
  const outDir = `.cache/bench-library/${name}`;
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { ssr: `bench/library/${name}.ts`, outDir },
  });
  execFileSync(process.execPath, [`${outDir}/${name}.js`], { cwd: root, stdio: 'inherit' });
}
