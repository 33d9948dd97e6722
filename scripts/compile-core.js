// Compiles assembly/ to build/core.wasm. Further arguments go to the compiler.
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

// The compiler finds a configuration's transform only if the configuration's own path is absolute.
const config = fileURLToPath(new URL('../asconfig.json', import.meta.url));
const { error } = await asc.main(['--config', config, ...process.argv.slice(2)], { stderr: process.stderr });
if (error) {
  console.error(`The core did not compile: ${error.message}`);
  process.exit(1);
}
