// Runs bench/NAME.ts against the built package: node scripts/run-bench.js NAME [its arguments]
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { bundleOptions } from './bundle-options.js';

const [name] = process.argv.splice(2, 1);
const outfile = `build/bench/${name}.js`;
// Without the paths of tsconfig.json, the package's own name resolves to dist/.
await build({
  ...bundleOptions,
  entryPoints: [`bench/${name}.ts`],
  outfile,
  platform: 'node',
  packages: 'external',
  tsconfigRaw: {},
});
await import(pathToFileURL(outfile).href);
