import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { COMMAND } from '../support/command.js';

/** Runs `isorropia page` on a free port for the length of the current test, and returns its address. */
export async function startPageCommand() {
  const child = spawn(process.execPath, [COMMAND, 'page', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => child.kill());
  const [greeting] = await once(child.stdout, 'data');
  return new URL(/http\S+/.exec(greeting)[0]);
}
