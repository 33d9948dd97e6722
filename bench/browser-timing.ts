// The timing that bench/browser.ts runs in Node and in Chromium alike.
import { createSolver, type Options } from 'isorropia-wasm';
import { ambientCells } from './cells.js';

/** Returns a function that solves the ambient mix once, and gives the microseconds that a cell took. */
export async function prepareTiming(count: number): Promise<(options: Options) => number> {
  const solver = await createSolver();
  const cells = ambientCells(count);
  const into = solver.solveBatch(cells);
  return (options) => {
    const start = performance.now();
    solver.solveBatch(cells, { ...options, into });
    return (1000 * (performance.now() - start)) / count;
  };
}
