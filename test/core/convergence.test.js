import { createSolver } from 'isorropia-wasm';
import { describe, expect, test } from 'vitest';
import { ambientCells } from '../../bench/cells.ts';
import { CASES } from './cases.js';

const solver = await createSolver();
const cells = ambientCells(4000, 2);
const OUTPUTS = ['water', 'H_aq', 'NH3_g', 'HNO3_g', 'HCl_g', 'gamma_HNO3', 'gamma_NH42SO4'];

/** The share of cells in which every output is within this relative error. */
function shareWithin(first, second, error, outputs = OUTPUTS) {
  const isClose = (a, b) => Object.is(a, b) || Math.abs(a - b) <= error * b;
  return (
    cells.T.filter((_, place) => outputs.every((name) => isClose(first[name][place], second[name][place]))).length /
    cells.T.length
  );
}

describe.each(CASES)('$problem $state', (settings) => {
  const solve = (options) => solver.solveBatch(cells, { ...settings, outputs: OUTPUTS, ...options });
  const tight = solve({ tolerance: 1e-9 });

  test('the default answer is converged to 1e-6, activity coefficients included', () => {
    expect(shareWithin(solve({}), tight, 1e-6)).toBeGreaterThan(0.995);
    expect(shareWithin(solve({}), tight, 2e-5)).toBe(1);
  });

  test('bisection finds the same answers when the fast iteration is cut short', () => {
    // Some cells have several roots, and another path may end at another.
    const cutShort = solve({ maxIterations: 8, outputs: [...OUTPUTS, 'sweeps'] });
    expect(cutShort.sweeps.filter((sweeps) => sweeps > 8).length).toBeGreaterThan(0.01 * cells.T.length);
    expect(shareWithin(cutShort, tight, 2e-5)).toBeGreaterThan(0.99);
  });

  test('the tables give the formula at their own temperatures', () => {
    const at = (activity) => solver.solveBatch({ ...cells, T: 273 }, { ...settings, activity, outputs: OUTPUTS });
    expect(shareWithin(at('tables'), at('exact'), 5e-3)).toBeGreaterThan(0.99);
  });
});

test('a cell whose free acid only just dissolves is not taken as settled on the flat side of that kink', () => {
  const cell = {
    Na: 4.7828980733192485e-8,
    NO3: 1.211873530324145e-6,
    Cl: 7.517323805344891e-10,
    RH: 0.1837388767162338,
    T: 277.02075528679416,
  };
  const [usual, tight] = [1e-6, 1e-11].map((tolerance) => solver.solve(cell, { state: 'metastable', tolerance }).H_aq);
  expect(Math.abs(usual / tight - 1)).toBeLessThan(1e-6);
});
