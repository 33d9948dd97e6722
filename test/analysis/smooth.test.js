import { describe, expect, test } from 'vitest';
import { ambientCells } from '../../bench/cells.js';
import { CONTINENTAL, expectWithin, MASSES, MOLES, solver } from './support.js';

const SMOOTH = { ...MASSES, smooth: true, tolerance: 1e-11 };
const steps = (values) => values.subarray(1).map((value, place) => value - values[place]);
const grid = (from, step, count) => Float64Array.from({ length: count }, (_, place) => from + place * step);

describe.each(['forward', 'reverse'])('%s', (problem) => {
  test.each(['stable', 'metastable'])('%s: equals the exact model at whole percents, away from 298 K', (state) => {
    const cells = ambientCells(400, 11);
    cells.RH = cells.RH.map((RH) => Math.round(100 * RH) / 100);
    cells.T = cells.T.map((T) => (Math.abs(T - 298) <= 1 ? T + 5 : T));
    const options = { problem, state, tolerance: 1e-11, outputs: ['water', 'NH3_g', 'HNO3_g'] };
    const exact = solver.solveBatch(cells, { ...options, activity: 'exact' });
    const smooth = solver.solveBatch(cells, { ...options, smooth: true });
    expect(smooth.subcase).toEqual(exact.subcase);
    for (const name of options.outputs)
      exact[name].forEach((value, cell) =>
        expect(Math.abs(smooth[name][cell] - value)).toBeLessThan(1e-6 * value + 1e-18),
      );
  });
});

test('water climbs without steps, where the original is flat between percents', () => {
  const cells = { ...CONTINENTAL, RH: grid(0.6, 0.001, 380) };
  expect(Math.min(...steps(solver.solveBatch(cells, SMOOTH).water))).toBeGreaterThan(0);
  const salt = { Na: 1, Cl: 1, RH: cells.RH, T: 290 };
  expect(steps(solver.solveBatch(salt, MOLES).water).filter((step) => Math.abs(step) < 1e-9).length).toBeGreaterThan(
    300,
  );
});

describe.each([
  ['NaCl', { Na: 1, Cl: 1 }],
  ['(NH4)2SO4', { SO4: 1, NH3: 4 }],
  ['H2SO4', { SO4: 1 }],
  ['KNO3', { K: 1, NO3: 1 }],
])('the water of %s', (_, salt) => {
  const waterAt = (RH) => solver.solveBatch({ ...salt, RH, T: 290 }, { ...SMOOTH, units: 'umol/m3' }).water;

  test('never overshoots the table between two percents', () => {
    const water = waterAt(grid(0, 0.001, 1000));
    for (let point = 0; point < 990; point++) {
      const ends = [water[point - (point % 10)], water[point - (point % 10) + 10]];
      expect(water[point]).toBeGreaterThan(Math.min(...ends) * (1 - 1e-9));
      expect(water[point]).toBeLessThan(Math.max(...ends) * (1 + 1e-9));
    }
  });

  test('has one slope on both sides of each whole percent', () => {
    const [below, at, above] = [-1e-7, 0, 1e-7].map((shift) => waterAt(grid(0.02 + shift, 0.01, 98)));
    at.forEach((water, place) => {
      const [left, right] = [(water - below[place]) / 1e-7, (above[place] - water) / 1e-7];
      expect(Math.abs(left - right)).toBeLessThan(1e-3 * (Math.abs(left) + water));
    });
  });
});

test.each([260.5, 285.5, 298, 299, 310.5])('does not step at %d K, as the original does', (T) => {
  const jump = (options) => {
    const [below, above] = [-1e-6, 1e-6].map((shift) => solver.solve({ ...CONTINENTAL, T: T + shift }, options).HNO3_g);
    return Math.abs(above / below - 1);
  };
  expect(jump(SMOOTH)).toBeLessThan(1e-5);
  expect(jump({ ...MASSES, tolerance: 1e-11 })).toBeGreaterThan(1e-3);
});

test('keeps the jump at deliquescence, which belongs to the model', () => {
  const water = (RH) => solver.solve({ SO4: 1, NH3: 2, RH, T: 298.15 }, { units: 'umol/m3', smooth: true }).water;
  expect(water(0.7996)).toBe(0);
  // A saturated solution has 5.8 mol/kg.
  expectWithin(water(0.7998), 1000 / 18 / 5.8, 0.02);
});

test('is off by default', () => {
  expect(solver.solve(CONTINENTAL, MASSES)).toEqual(solver.solve(CONTINENTAL, { ...MASSES, smooth: false }));
  expect(solver.solve(CONTINENTAL, MASSES).water).not.toBe(solver.solve(CONTINENTAL, SMOOTH).water);
});
