// What the machine allows: plain solvers on threads that share and send nothing, each with its part of the cells.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Options } from 'isorropia-wasm';
import { ambientCells } from './cells.js';

const WORKER_SOURCE = `
  const { parentPort, workerData: { library, cells } } = require('node:worker_threads');
  import(library).then(({ createSolver }) => createSolver()).then((solver) => {
    const into = solver.solveBatch(cells);
    parentPort.on('message', ({ options, reuses }) => {
      solver.solveBatch(cells, reuses ? { ...options, into } : options);
      parentPort.postMessage(null);
    });
  });`;

export interface UnrelatedSolvers {
  solve(options: Options, reuses: boolean): Promise<unknown>;
  close(): Promise<unknown>;
}

export function startUnrelatedSolvers(threads: number, cellCount: number): UnrelatedSolvers {
  const workerData = {
    library: import.meta.resolve('isorropia-wasm'),
    cells: ambientCells(Math.ceil(cellCount / threads)),
  };
  const workers = Array.from({ length: threads }, () => new Worker(WORKER_SOURCE, { eval: true, workerData }));
  return {
    solve(options, reuses) {
      for (const worker of workers) worker.postMessage({ options, reuses });
      return Promise.all(workers.map((worker) => once(worker, 'message')));
    },
    close: () => Promise.all(workers.map((worker) => worker.terminate())),
  };
}
