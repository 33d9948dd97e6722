// The parallel solver against one thread, on the ambient mix with all outputs: npm run bench:threads [-- CELLS]
import { availableParallelism, cpus } from 'node:os';
import { median } from 'd3-array';
import { type BatchOptions, createSolver } from 'isorropia-wasm';
import { createParallelSolver } from 'isorropia-wasm/parallel';
import { ambientCells } from './cells.js';

const CELLS = Number(process.argv[2] ?? 1_000_000);
const ROUNDS = 7;

interface Timing {
  readonly wall: number;
  /** Of all threads together. */
  readonly cpu: number;
}

/** Microseconds a cell. */
async function time(run: () => unknown): Promise<Timing> {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  await run();
  const { user, system } = process.cpuUsage(usage);
  return { wall: (1000 * (performance.now() - start)) / CELLS, cpu: (user + system) / CELLS };
}

/** The runs take turns, so that a change in the machine's load falls on all alike. */
async function medians(runs: (() => unknown)[]): Promise<Timing[]> {
  const timings = runs.map((): Timing[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) timings[index]?.push(await time(run));
  }
  return timings.map((all) => ({
    wall: median(all, ({ wall }) => wall) ?? NaN,
    cpu: median(all, ({ cpu }) => cpu) ?? NaN,
  }));
}

const cores = availableParallelism();
const counts = [...new Set([2, 4, 8, 16, cores])].filter((threads) => threads <= cores);
const cells = ambientCells(CELLS);
const serial = await createSolver();
const pools = await Promise.all(counts.map((threads) => createParallelSolver({ threads })));

console.log(`${cpus()[0]?.model}, ${cores} cores, Node ${process.version}; ${CELLS} cells, median of ${ROUNDS}\n`);
console.log('| Forward problem | Result arrays | Threads | µs a cell | CPU µs a cell | Times one thread |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const state of ['metastable', 'stable'] as const) {
  for (const arrays of ['new', 'reused']) {
    const options: BatchOptions = { state, into: arrays === 'reused' ? serial.solveBatch(cells) : undefined };
    const timings = await medians([serial, ...pools].map((solver) => () => solver.solveBatch(cells, options)));
    timings.forEach(({ wall, cpu }, index) => {
      const gain = (timings[0] as Timing).wall / wall;
      const threads = counts[index - 1] ?? 1;
      console.log(
        `| ${state} | ${arrays} | ${threads} | ${wall.toFixed(3)} | ${cpu.toFixed(3)} | ${gain.toFixed(2)} |`,
      );
    });
  }
}
await Promise.all(pools.map((pool) => pool.close()));
