import { createSolver } from 'isorropia-wasm';
import { createClassic, InputError } from 'isorropia-wasm/classic';
import { expect, it } from 'vitest';
import { ambientCells, cellAt } from '../../bench/cells.ts';
import { inMoles, LIST5, relativeError } from './support.js';

const DEFAULTS = { wftypi: 2, iacalci: 1, epsi: 1e-6, maxiti: 100, nsweepi: 4, epsacti: 0.05, ndivi: 5, nadji: 0 };
const WATER = 7;
const SWEEPS = 5;
const CELL_COUNT = 400;
const columns = ambientCells(CELL_COUNT, 11);
const CELLS = Array.from({ length: CELL_COUNT }, (_, place) => Object.values(cellAt(columns, place)));

const argumentsFor = (values) => Object.keys(DEFAULTS).map((name) => values[name] ?? -1);

async function classicWith(values) {
  const iso = await createClassic();
  iso.setparm(...argumentsFor(values));
  return iso;
}

/** The ambient cells, forward and metastable, each with its error codes. */
async function solveAll(values) {
  const iso = await classicWith(values);
  return CELLS.map((cell) => ({
    ...iso.isoropia(cell.slice(0, 8), cell[8], cell[9], [0, 1]),
    codes: iso.iserrinf().errstki,
  }));
}

const totalSweeps = (results) => results.reduce((sum, { other }) => sum + other[SWEEPS], 0);

it("starts with the manual's defaults, and ignores negative arguments", async () => {
  const iso = await classicWith({});
  expect(iso.getparm()).toEqual(DEFAULTS);
  const changed = { wftypi: 1, iacalci: 0, epsi: 1e-9, maxiti: 50, nsweepi: 7, epsacti: 0.01, ndivi: 9, nadji: 1 };
  iso.setparm(...Object.values(changed));
  iso.setparm(-1, -2, -1e-6, -1, -1, -0.5, -1, -1);
  iso.getparm().maxiti = 1;
  expect(iso.getparm()).toEqual(changed);
  expect(iso.iserrinf().noferi).toBe(0);
});

it.each([
  ['epsi', 1e-20, 1e-13],
  ['epsi', 0, 1e-13],
  ['epsacti', 5, 1],
  ['maxiti', 1e6, 1e4],
  ['ndivi', 0, 5],
])('takes %s = %d as %d, and says so until after the next run', async (name, given, used) => {
  const iso = await classicWith({ [name]: given });
  expect(iso.getparm()[name]).toBe(used);
  expect(iso.iserrinf().errstki[0]).toBe(104);
  iso.isoropia(inMoles(LIST5), 0.9, 298, [0, 0]);
  expect(iso.iserrinf()).toMatchObject({ noferi: 1 });
  expect(iso.iserrinf().errmsgi[0]).toContain(`${name.toUpperCase()} is ${given}`);
});

it.each([{ wftypi: 3 }, { iacalci: 2 }, { epsi: NaN }, { maxiti: 2.5 }, { ndivi: '5' }, { nadji: 2 }])(
  'refuses %o, and changes nothing',
  async (values) => {
    const iso = await createClassic();
    const call = () => iso.setparm(...argumentsFor({ nsweepi: 9, ...values }));
    expect(call).toThrow(InputError);
    expect(call).toThrow(Object.keys(values)[0].toUpperCase());
    expect(iso.getparm()).toEqual(DEFAULTS);
  },
);

it('WFTYP makes a mutual deliquescence region dry, half wet, or wet by humidity', async () => {
  // Letovicite with ammonium bisulfate, between their mutual point of 0.378 and the latter's own of 0.40.
  const waterAt = async (wftypi, humidity) =>
    (await classicWith({ wftypi })).isoropia([0, 1e-7, 1.2e-7, 0, 0, 0, 0, 0], humidity, 298, [0, 0]).aerliq[WATER];
  expect(await waterAt(0, 0.39)).toBe(0);
  for (const humidity of [0.382, 0.396]) {
    const wetShare = (humidity - 0.378) / (0.4 - 0.378);
    expect((await waterAt(2, humidity)) / (await waterAt(1, humidity))).toBeCloseTo(wetShare / 0.5, 2);
  }
});

it("IACALC chooses between the library's exact and tabulated activity coefficients", async () => {
  const solver = await createSolver();
  const [Na, SO4, NH3, NO3, Cl, Ca, K, Mg] = inMoles(LIST5);
  const cell = { Na, SO4, NH3, NO3, Cl, Ca, K, Mg, RH: 0.9, T: 285 };
  const expected = ['exact', 'tables'].map((activity) => solver.solve(cell, { activity }).H_aq);
  expect(expected[0]).not.toBe(expected[1]);
  for (const iacalci of [0, 1])
    expect((await classicWith({ iacalci })).isoropia(inMoles(LIST5), 0.9, 285, [0, 0]).aerliq[0]).toBe(
      expected[iacalci],
    );
});

it('EPS trades work for accuracy', async () => {
  const [loose, tight, best] = await Promise.all([1e-3, 1e-8, 1e-12].map((epsi) => solveAll({ epsi })));
  const worstError = (results) =>
    Math.max(...results.map(({ aerliq }, place) => relativeError(aerliq[WATER], best[place].aerliq[WATER]) || 0));
  expect(totalSweeps(tight)).toBeGreaterThan(totalSweeps(loose));
  expect(worstError(tight)).toBeLessThan(1e-6);
  expect(worstError(loose)).toBeGreaterThan(worstError(tight));
  expect(worstError(loose)).toBeLessThan(1e-2);
});

it('a large EPS brings a warning with every run', async () => {
  expect((await solveAll({ epsi: 0.05 })).every(({ codes }) => codes.includes(105))).toBe(true);
});

it('MAXIT cuts the fast iteration short, which leaves more work to the bisection path', async () => {
  expect(totalSweeps(await solveAll({ maxiti: 2 }))).toBeGreaterThan(totalSweeps(await solveAll({})));
});

it.each([
  ['ndivi', 1, 40],
  ['nsweepi', 1, 20],
  ['epsacti', 1e-9, 1],
])('%s governs the bisection path', async (name, low, high) => {
  const [first, second] = await Promise.all([low, high].map((value) => solveAll({ maxiti: 3, [name]: value })));
  const changed = first.filter(({ other }, place) => other[SWEEPS] !== second[place].other[SWEEPS]);
  expect(changed.length).toBeGreaterThan(CELL_COUNT / 20);
});

it.each([{ maxiti: 1 }, { maxiti: 2, nsweepi: 1, epsacti: 1, ndivi: 1 }, { maxiti: 10 }])(
  'with %o, each answer is converged or has warning 2',
  async (values) => {
    const best = await solveAll({ epsi: 1e-12 });
    // In drier air the model can have several roots, and another path may find another.
    const silentlyWrong = (await solveAll(values)).filter(
      ({ aerliq, codes }, place) =>
        CELLS[place][8] > 0.55 && !codes.includes(2) && relativeError(aerliq[WATER], best[place].aerliq[WATER]) > 1e-4,
    );
    expect(silentlyWrong).toEqual([]);
  },
);

it.each([{ nadji: 0 }, { nadji: 1 }, { nadji: 0, maxiti: 1 }])('conserves mass with %o', async (values) => {
  for (const { wt, gas, aerliq: liquid, aersld: solid, excess } of await solveAll(values)) {
    const held = [
      liquid[1],
      liquid[4] + liquid[5] + solid[9],
      gas[0] + liquid[2] + liquid[8],
      gas[1] + liquid[6] + liquid[10],
      gas[2] + liquid[3] + liquid[9],
      liquid[12] + solid[9],
      liquid[13],
      liquid[14],
    ];
    if (liquid[WATER] === 0) continue;
    held.forEach((moles, place) => expect(relativeError(moles + excess[place], wt[place])).toBeLessThan(1e-12));
  }
});
