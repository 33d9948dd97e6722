// The parallel solver against one thread, on the ambient mix with all outputs: npm run bench:threads [-- CELLS]
import { availableParallelism, cpus } from 'node:os';
import { type BatchOptions, createSolver } from 'isorropia-wasm';
import { createParallelSolver } from 'isorropia-wasm/parallel';
import { ambientCells } from './cells.js';
import { medians, seconds } from './timing.js';
import { startUnrelatedSolvers } from './unrelated-solvers.js';

const CELLS = Number(process.argv[2] ?? 1_000_000);
const ROUNDS = 7;

const cores = availableParallelism();
const counts = [...new Set([2, 4, 8, 16, cores])].filter((threads) => threads <= cores);
const cells = ambientCells(CELLS);
const unrelated = counts.map((threads) => startUnrelatedSolvers(threads, CELLS));
const serial = await createSolver();
const pools = await Promise.all(counts.map((threads) => createParallelSolver({ threads })));

console.log(`${cpus()[0]?.model}, ${cores} cores, Node ${process.version}; ${CELLS} cells, median of ${ROUNDS}\n`);
console.log(
  '| Forward problem | Result arrays | Threads | One thread, µs a cell | Parallel solver | Unrelated solvers |',
);
console.log('| --- | --- | --- | --- | --- | --- |');
for (const state of ['metastable', 'stable'] as const) {
  for (const arrays of ['new', 'reused']) {
    const reuses = arrays === 'reused';
    const options: BatchOptions = { state, into: reuses ? serial.solveBatch(cells) : undefined };
    for (const [index, pool] of pools.entries()) {
      const runs = [
        () => serial.solveBatch(cells, options),
        () => pool.solveBatch(cells, options),
        () => unrelated[index]?.solve({ state }, reuses),
      ];
      const [alone = NaN, ...together] = await medians(
        runs.map((run) => () => seconds(run)),
        CELLS,
        ROUNDS,
      );
      const gains = together.map((time) => `${(alone / time).toFixed(2)}×`).join(' | ');
      console.log(`| ${state} | ${arrays} | ${pool.threads} | ${alone.toFixed(3)} | ${gains} |`);
    }
  }
}
await Promise.all([...pools, ...unrelated].map((solver) => solver.close()));
