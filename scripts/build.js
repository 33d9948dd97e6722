// Builds dist/: the core, the library's entries, the command, and the type declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { bundleOptions } from './bundle-options.js';

rmSync('dist', { recursive: true, force: true });
await import('./compile-core.js');
await import('./build-workers.js');

await build({
  ...bundleOptions,
  entryPoints: {
    index: 'src/index.ts',
    classic: 'src/classic/index.ts',
    tables: 'src/tables/index.ts',
    analysis: 'src/analysis/index.ts',
    parallel: 'src/parallel/index.ts',
    'parallel-node': 'src/parallel/node.ts',
    cli: 'src/cli/main.ts',
  },
  outdir: 'dist',
  platform: 'neutral',
  splitting: true,
  chunkNames: 'chunk-[hash]',
  packages: 'external',
  // The loader is bundled, so that a page can import the library with no import map.
  alias: { ...bundleOptions.alias, '@assemblyscript/loader': './node_modules/@assemblyscript/loader/index.js' },
});
chmodSync('dist/cli.js', 0o755);
await import('./build-web.js');

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.types.json'], { stdio: 'inherit' });
