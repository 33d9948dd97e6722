import { spawnSync } from 'node:child_process';
import { createSolver, InputError } from 'isorropia-wasm';
import { createParallelSolver } from 'isorropia-wasm/parallel';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { ambientCells, logUniformCells } from '../../bench/cells.ts';
import { ROOT } from '../support/command.js';

const serial = await createSolver();
const parallel = await createParallelSolver({ threads: 2 });
afterAll(() => parallel.close());

const MANY = ambientCells(100_000);
const FEW = ambientCells(700, 2);

function expectSameBits(actual, expected) {
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  const bytes = (column) => Buffer.from(column.buffer, column.byteOffset, column.byteLength);
  expect(Object.keys(expected).filter((name) => !bytes(actual[name]).equals(bytes(expected[name])))).toEqual([]);
}

/** A solver of its own for the test, and its workers as they start. */
async function watchedSolver(threads) {
  const workers = [];
  const watch = (worker) => workers.push(worker);
  process.on('worker', watch);
  onTestFinished(() => void process.off('worker', watch));
  const solver = await createParallelSolver({ threads });
  onTestFinished(() => solver.close());
  return { solver, workers };
}

describe('results have the bits of solveBatch', () => {
  test.each([
    {},
    { state: 'metastable' },
    { problem: 'reverse' },
    { smooth: true, units: 'umol/m3', outputs: ['pH', 'gamma_HCl', 'NaCl_s', 'status'] },
  ])('with options %j', async (options) => {
    const cells = logUniformCells(9001);
    expectSameBits(await parallel.solveBatch(cells, options), serial.solveBatch(cells, options));
  });

  test.each([0, 1, 1023, 1025, 2049, 140_001])('for %i cells', async (count) => {
    const cells = ambientCells(count);
    expectSameBits(await parallel.solveBatch(cells), serial.solveBatch(cells));
  });

  test.each([1, 3])('on %i threads', async (threads) => {
    const { solver, workers } = await watchedSolver(threads);
    expectSameBits(await solver.solveBatch(FEW), serial.solveBatch(FEW));
    expect([solver.threads, workers.length]).toEqual([threads, threads]);
  });

  test('for constants, plain arrays with gaps, single precision and organics', async () => {
    const cells = {
      SO4: [1e-7, null, '', 2e-7],
      NH3: Float32Array.of(3e-7, 1e-7, 1e-7, 5e-7),
      RH: 0.8,
      T: 290,
      organicMass: 5,
      organicKappa: 0.1,
      organicDensity: 1400,
    };
    const options = { state: 'metastable' };
    expectSameBits(await parallel.solveBatch(cells, options), serial.solveBatch(cells, options));
  });

  test('in reused arrays, where a column is zero for long stretches', async () => {
    const RH = Float64Array.from({ length: 40_000 }, (_, cell) => (cell % 11_000 === 3000 ? 0.2 : 0.95));
    const cells = { SO4: 1e-7, NH3: 3e-7, RH, T: 298 };
    const into = await parallel.solveBatch({ ...cells, RH: RH.map(() => 0.2) });
    const result = await parallel.solveBatch(cells, { into });
    expect(result.NH42SO4_s).toBe(into.NH42SO4_s);
    expectSameBits(result, serial.solveBatch(cells));
  });

  test('for concurrent calls with different options', async () => {
    const calls = [
      [MANY, { state: 'metastable' }],
      [FEW, { outputs: ['pH'] }],
      [FEW, { problem: 'reverse' }],
    ];
    const results = await Promise.all(calls.map((call) => parallel.solveBatch(...call)));
    calls.forEach((call, index) => expectSameBits(results[index], serial.solveBatch(...call)));
  });
});

test('progress rises to the total', async () => {
  const reports = [];
  await parallel.solveBatch(MANY, { outputs: ['pH'], onProgress: (...report) => reports.push(report) });
  expect(reports.length).toBeGreaterThan(5);
  expect(reports.at(-1)).toEqual([100_000, 100_000]);
  expect(reports.every(([done], index) => index === 0 || done > reports[index - 1][0])).toBe(true);
});

describe('cancellation', () => {
  test('rejects with the reason, writes no more, and spares other batches', async () => {
    const controller = new AbortController();
    const water = new Float64Array(100_000).fill(-1);
    let finished;
    const onProgress = (done) => {
      finished = done;
      controller.abort(new Error('enough'));
    };
    const cancelled = parallel.solveBatch(MANY, { into: { water }, signal: controller.signal, onProgress });
    const other = parallel.solveBatch(FEW);
    await expect(cancelled).rejects.toThrow('enough');
    expectSameBits(await other, serial.solveBatch(FEW));
    await parallel.solveBatch(MANY, { outputs: [] });
    expect(water.filter((value) => value !== -1)).toHaveLength(finished);
    expect(finished).toBeLessThan(100_000);
  });

  test('by a signal that has already aborted', async () => {
    await expect(parallel.solveBatch(FEW, { signal: AbortSignal.abort() })).rejects.toHaveProperty(
      'name',
      'AbortError',
    );
  });

  test('by an error in onProgress', async () => {
    const onProgress = () => {
      throw new Error('from the callback');
    };
    await expect(parallel.solveBatch(MANY, { onProgress })).rejects.toThrow('from the callback');
  });
});

test('a worker that dies fails its batch, and the next batch gets a new one', async () => {
  const { solver, workers } = await watchedSolver(2);
  const doomed = solver.solveBatch(MANY);
  await Promise.all([
    workers[0].terminate(),
    expect(doomed).rejects.toThrow(/A worker of the parallel solver died: it exited with code/),
  ]);
  expectSameBits(await solver.solveBatch(MANY), serial.solveBatch(MANY));
  expect(workers).toHaveLength(3);
});

test('closing fails unfinished and later batches, and ends the workers', async () => {
  const { solver, workers } = await watchedSolver(2);
  const unfinished = [solver.solveBatch(MANY), solver.solveBatch(MANY)];
  await Promise.all([...unfinished.map((batch) => expect(batch).rejects.toThrow('is closed')), solver.close()]);
  await expect(solver.solveBatch(FEW)).rejects.toThrow('is closed');
  expect(workers.map((worker) => worker.threadId)).toEqual([-1, -1]);
});

test('busy workers keep the process alive, and idle ones do not', () => {
  const script = `
    import { createParallelSolver } from 'isorropia-wasm/parallel';
    await createParallelSolver({ threads: 1 });
    const solver = await createParallelSolver({ threads: 2 });
    solver.solveBatch({ SO4: 1e-7, RH: new Float64Array(50000).fill(0.5), T: 298 }).then(({ pH }) => console.log(pH.length));`;
  const options = { cwd: ROOT, encoding: 'utf8', timeout: 60_000 };
  const run = spawnSync(process.execPath, ['--input-type=module', '--eval', script], options);
  expect(run).toMatchObject({ status: 0, stdout: '50000\n', stderr: '' });
});

test.each([
  [() => createParallelSolver({ threads: 0 }), 'Option threads is 0'],
  [() => createParallelSolver({ threads: '2' }), 'Option threads is "2"'],
  [() => createParallelSolver({ workers: 2 }), 'Unknown option "workers"'],
  [() => parallel.solveBatch({ SO4: [1e-7], RH: [0.5, 0.6], T: 298 }), 'Columns differ in length'],
  [() => parallel.solveBatch(FEW, { state: 'wet' }), 'Option state is "wet"'],
  [() => parallel.solveBatch(FEW, { onProgress: true }), 'Option onProgress is true'],
  [() => parallel.solveBatch(FEW, { signal: new AbortController() }), 'must be an AbortSignal'],
])('bad input %# is refused by name', async (call, message) => {
  const error = await call().catch((failure) => failure);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
