import { fileURLToPath } from 'node:url';

/** What every bundle needs to embed the compiled core. */
export const bundleOptions = {
  bundle: true,
  format: 'esm',
  // Without a target this old, esbuild decodes the core with a method that Node 20 lacks.
  target: ['node20', 'es2022'],
  alias: { 'core.wasm': fileURLToPath(new URL('../build/core.wasm', import.meta.url)) },
  loader: { '.wasm': 'binary' },
  logLevel: 'warning',
};
