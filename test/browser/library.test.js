import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createSolver } from 'isorropia-wasm';
import { expect, onTestFinished, test } from 'vitest';
import { ambientCells, logUniformCells } from '../../bench/cells.ts';
import { ROOT } from '../support/command.js';
import { EXAMPLE, newPage, UG } from './support.js';

const solver = await createSolver();

/** A page that has imported dist/index.js as it is, with no bundler and no import map. */
async function pageWithLibrary() {
  const scripts = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.js'));
  const server = createServer(({ url }, response) => {
    const script = scripts.find((name) => url === `/${name}`);
    response.setHeader('Content-Type', script ? 'text/javascript' : 'text/html');
    response.end(
      script
        ? readFileSync(join(ROOT, 'dist', script))
        : `<script type="module">import { createSolver } from './index.js'; window.loading = createSolver();</script>`,
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const page = await newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

test('solve and sensitivities give the same bits as in Node', async () => {
  const page = await pageWithLibrary();
  const results = await page.evaluate(
    async ([cell, options]) => {
      const loaded = await window.loading;
      return [loaded.solve(cell, options), loaded.sensitivities(cell, options)];
    },
    [EXAMPLE, UG],
  );
  expect(results[0].subcase).toBe('O5');
  expect(results).toEqual([solver.solve(EXAMPLE, UG), solver.sensitivities(EXAMPLE, UG)]);
});

test('solveBatch gives the same bits as in Node, in every problem, state and method', async () => {
  const page = await pageWithLibrary();
  const settings = ['forward', 'reverse'].flatMap((problem) =>
    ['stable', 'metastable'].flatMap((state) => [false, true].map((smooth) => ({ problem, state, smooth }))),
  );
  for (const cells of [ambientCells(1500), logUniformCells(1500)]) {
    for (const options of settings) {
      const actual = await page.evaluate(async (call) => (await window.loading).solveBatch(...call), [cells, options]);
      const expected = solver.solveBatch(cells, options);
      const differs = (name) => expected[name].some((value, cell) => !Object.is(value, actual[name][cell]));
      expect(Object.keys(expected).filter(differs), JSON.stringify(options)).toEqual([]);
    }
  }
});
