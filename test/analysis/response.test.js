import { massResponse, massResponseBatch } from 'isorropia-wasm/analysis';
import { expect, test } from 'vitest';
import { ambientCells, cellAt } from '../../bench/cells.js';
import { expectWithin, MASSES, solver } from './support.js';

const COLD = { SO4: 2, RH: 0.8, T: 270 };

// In the cold, ammonium nitrate forms until the scarcer gas runs out. In the heat it does not form.
test.each([
  ['nitricAcid', { ...COLD, NH3: 20, NO3: 10 }],
  ['ammonia', { ...COLD, NH3: 3, NO3: 40 }],
  ['both', { ...COLD, NH3: 5, NO3: 14, T: 293 }],
  ['neither', { SO4: 10, NH3: 8, NO3: 0.2, RH: 0.4, T: 310 }],
  ['neither', { RH: 0.5, T: 290 }],
])('%s: %o', (respondsTo, cell) => {
  expect(massResponse(solver, cell, MASSES).respondsTo).toBe(respondsTo);
});

test('the elasticity is the share of the mass that goes with a small cut', () => {
  const cell = { ...COLD, NH3: 5, NO3: 14, T: 293 };
  const mass = (change) => {
    const { NH3_g, HNO3_g } = solver.solve({ ...cell, ...change }, { ...MASSES, smooth: true, tolerance: 1e-10 });
    const { SO4, NH3, NO3 } = { ...cell, ...change };
    return SO4 + NH3 + NO3 - NH3_g - HNO3_g;
  };
  const response = massResponse(solver, cell, MASSES);
  expectWithin(response.ammoniaElasticity, (1 - mass({ NH3: 0.999 * cell.NH3 }) / mass({})) / 0.001, 0.01);
  expectWithin(response.nitricAcidElasticity, (1 - mass({ NO3: 0.999 * cell.NO3 }) / mass({})) / 0.001, 0.01);
});

test('the threshold decides', () => {
  const cell = { ...COLD, NH3: 20, NO3: 10 };
  const { nitricAcidElasticity } = massResponse(solver, cell, MASSES);
  const at = (threshold) => massResponse(solver, cell, { ...MASSES, threshold }).respondsTo;
  expect([at(0.99 * nitricAcidElasticity), at(1.01 * nitricAcidElasticity)]).toEqual(['nitricAcid', 'neither']);
});

test('the batch form agrees, and leaves a bad cell without a class', () => {
  const cells = ambientCells(60, 9);
  cells.NH3[0] = -1;
  const batch = massResponseBatch(solver, cells, { state: 'metastable' });
  expect(batch.respondsTo[0]).toBe('');
  for (let place = 1; place < 60; place++) {
    expect(massResponse(solver, cellAt(cells, place), { state: 'metastable' })).toMatchObject({
      respondsTo: batch.respondsTo[place],
      ammoniaElasticity: batch.ammoniaElasticity[place],
      nitricAcidElasticity: batch.nitricAcidElasticity[place],
    });
  }
});

test.each([
  [{ problem: 'reverse' }, /problem "reverse"/],
  [{ threshold: 0 }, /threshold is 0/],
  [{ outputs: ['pH'] }, /Unknown option "outputs"/],
])('refuses %o', (options, message) => {
  expect(() => massResponse(solver, COLD, { ...MASSES, ...options })).toThrow(message);
});
