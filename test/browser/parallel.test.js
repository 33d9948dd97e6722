import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { ROOT, scratchFolder } from '../support/command.js';

const browser = await launchChromium();
afterAll(() => browser.close());

const contents = `
  export { createSolver } from 'isorropia-wasm';
  export { createParallelSolver } from 'isorropia-wasm/parallel';
  export { ambientCells } from './bench/cells.ts';`;
// Without the paths of tsconfig.json, the package's name resolves as it does for a user's bundler.
const bundle = await build({
  stdin: { contents, resolveDir: ROOT },
  bundle: true,
  globalName: 'library',
  tsconfigRaw: {},
  write: false,
});

/** A page opened from disk, so with no HTTP headers at all. */
async function openPage(head = '') {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'library.js'), bundle.outputFiles[0].contents);
  writeFileSync(join(folder, 'index.html'), `<meta charset="utf-8">${head}<script src="library.js"></script>`);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  return page;
}

test('Web Workers give the bits of solveBatch, with progress', async () => {
  const page = await openPage();
  const outcome = await page.evaluate(async () => {
    const { ambientCells, createParallelSolver, createSolver } = window.library;
    const cells = ambientCells(40_000);
    const expected = (await createSolver()).solveBatch(cells);
    const solver = await createParallelSolver({ threads: 2 });
    let done;
    const actual = await solver.solveBatch(cells, { onProgress: (count) => (done = count) });
    const differs = (name) => expected[name].some((value, cell) => !Object.is(value, actual[name][cell]));
    return { isolated: crossOriginIsolated, done, differing: Object.keys(expected).filter(differs) };
  });
  expect(outcome).toEqual({ isolated: false, done: 40_000, differing: [] });
  expect(page.workers()).toHaveLength(2);
});

test('a batch can be cancelled, and the solver goes on', async () => {
  const page = await openPage();
  const outcome = await page.evaluate(async () => {
    const { ambientCells, createParallelSolver } = window.library;
    const solver = await createParallelSolver();
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const error = await solver.solveBatch(ambientCells(100_000), options).catch(({ name }) => name);
    return [error, (await solver.solveBatch(ambientCells(10))).pH.length];
  });
  expect(outcome).toEqual(['AbortError', 10]);
});

test('a worker that fails gives an error, and is replaced', async () => {
  const page = await openPage();
  await page.evaluate(async () => void (window.solver = await window.library.createParallelSolver({ threads: 1 })));
  await page.workers()[0].evaluate(() => {
    self.postMessage = () => {
      throw new Error('out of order');
    };
  });
  const solve = () => page.evaluate(async () => (await window.solver.solveBatch({ RH: [0.5], T: 298 })).pH.length);
  await expect(solve()).rejects.toThrow(/A worker of the parallel solver died: .*out of order/);
  expect(await solve()).toBe(1);
});

test('a policy that forbids the workers is named', async () => {
  const page = await openPage(`<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`);
  await expect(page.evaluate(() => window.library.createParallelSolver())).rejects.toThrow('worker-src blob:');
});
